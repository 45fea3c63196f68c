"""The means by which the code book declares a clause, a quantity and a formula, and by which checks apply them."""

from pierwright.core.citation import Citation, Method, Stricter, Unread
from pierwright.core.codes.book.clause import Clause, ec2, ntc2008, ntc2018
from pierwright.core.codes.book.formula import Formula, Quantity
from pierwright.core.codes.book.working import Working

__all__ = [
    "Citation",
    "Clause",
    "Formula",
    "Method",
    "Quantity",
    "Stricter",
    "Unread",
    "Working",
    "ec2",
    "ntc2008",
    "ntc2018",
]
