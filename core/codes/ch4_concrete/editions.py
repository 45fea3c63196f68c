"""What the clauses on concrete rest on in the editions other than NTC 2018."""

from pierwright.core.codes.book import Citation, Clause, Method, Unread, ec2, ntc2008, ntc2018
from pierwright.core.language import N_

NTC2008_SECTIONS = Unread(
    "ntc2008-concrete-as-2018",
    N_(
        "NTC 2008 4.1 and Circolare 2009: the materials, resistances, service limits, details and covers of reinforced "
        "concrete are taken to be those of NTC 2018, under the clause numbers cited."
    ),
)
ITALIAN_ANNEX = Method(N_("Eurocode 2 is applied with the parameters of the Italian national annex of 2012."))


def eurocode(number: str) -> Citation:
    """A place in EN 1992-1-1, with the Italian annex."""
    return ec2(number, ITALIAN_ANNEX)


def concrete_clause(title: str, in_2018: str, in_2008: str, in_eurocode: str) -> Clause:
    """A clause that all three editions have, and that NTC 2008 is taken to word as NTC 2018 does."""
    return Clause(title, ntc2018(in_2018), ntc2008(in_2008, NTC2008_SECTIONS), eurocode(in_eurocode))
