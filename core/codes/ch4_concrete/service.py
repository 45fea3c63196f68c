"""The limits on stresses and cracks in service: NTC 4.1.2.2.4 and 4.1.2.2.5; EN 1992-1-1 7.2 and 7.3.1."""

from pierwright.core.codes.book import Citation, Clause, Formula, Quantity, Stricter, Unread
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import concrete_clause
from pierwright.core.language import N_
from pierwright.core.model.forces import LimitState
from pierwright.core.model.settings import Code, Edition, Exposure

CONCRETE_STRESS = concrete_clause(N_("Stress in the concrete"), "4.1.2.2.5.1", "4.1.2.2.5", "7.2")
STEEL_STRESS = concrete_clause(N_("Stress in the bars"), "4.1.2.2.5.2", "4.1.2.2.5", "7.2(5)")
CRACK_LIMITS = concrete_clause(N_("Cracking"), "4.1.2.2.4", "4.1.2.2.4", "7.3.1")
_RFI = "RFI MdP II 2.5.1.8.3.2"
_RFI_STRESSES = Unread(
    "rfi-stresses",
    N_(
        "RFI design manual: σc within 0.55 fck under the characteristic combination and 0.40 fck under the "
        "quasi-permanent one, and σs within 0.75 fyk."
    ),
)
_RFI_CRACKS = Unread(
    "rfi-cracks",
    N_(
        "RFI design manual: cracks under the characteristic combination within 0.3 mm, or 0.2 mm in an aggressive "
        "environment or where they cannot be inspected."
    ),
)
RFI_STRESS_LIMITS = Clause(N_("RFI service limits"), Citation(_RFI, (_RFI_STRESSES,)))
RFI_CRACK_LIMITS = Clause(N_("RFI service limits"), Citation(_RFI, (_RFI_CRACKS,)))
CHARACTERISTIC_LIMIT = Stricter(
    N_("The code has no limit for this combination; that of the characteristic one is used.")
)

_AGGRESSIVE = {"XC4", "XD1", "XS1", "XA1", "XA2", "XF2", "XF3"}
_VERY_AGGRESSIVE = {"XD2", "XD3", "XS2", "XS3", "XA3", "XF4"}

sigma_t = Formula(
    Quantity("σt", N_("Stress at which cracks form"), "MPa"), "fctm / 1.2",
    CRACK_LIMITS, {Edition.EC2: "fctm"}, equation="4.1.13", f_ctm=q.f_ctm,
)  # fmt: skip


def _limit(text: str, clause: Clause, equation: str = "") -> Formula:
    strength = {"f_ck": q.f_ck} if "fck" in text else {"f_yk": q.f_yk}
    return Formula(Quantity("σlim", N_("Stress limit"), "MPa"), text, clause, None, equation, **strength)


# By the combination: the limit of the code, then that of RFI.
_CONCRETE_LIMITS = {
    LimitState.CHARACTERISTIC: (_limit("0.60 fck", CONCRETE_STRESS, "4.1.15"), _limit("0.55 fck", RFI_STRESS_LIMITS)),
    LimitState.QUASI_PERMANENT: (_limit("0.45 fck", CONCRETE_STRESS, "4.1.16"), _limit("0.40 fck", RFI_STRESS_LIMITS)),
}
_STEEL_LIMITS = {
    LimitState.CHARACTERISTIC: (_limit("0.80 fyk", STEEL_STRESS, "4.1.17"), _limit("0.75 fyk", RFI_STRESS_LIMITS))
}


def sigma_c_max(state: LimitState, code: Code) -> Formula | None:
    """The limit of the stress in the concrete, if the combination has one."""
    return _CONCRETE_LIMITS.get(state, (None, None))[code.rfi_limits]


def sigma_s_max(state: LimitState, code: Code) -> Formula | None:
    """The limit of the stress in the bars, if the combination has one."""
    return _STEEL_LIMITS.get(state, (None, None))[code.rfi_limits]


def aggressiveness(exposure: Exposure) -> int:
    """The environment of NTC Tab. 4.1.III: 0 ordinary, 1 aggressive, 2 very aggressive."""
    return 2 if exposure in _VERY_AGGRESSIVE else 1 if exposure in _AGGRESSIVE else 0


def crack_limit(state: LimitState, exposure: Exposure, code: Code, inspectable: bool) -> float | None:
    """The limit of wk in mm for ordinary bars: NTC Tab. 4.1.IV, which the Italian annex repeats; RFI design manual."""
    severity = aggressiveness(exposure)
    if state is LimitState.CHARACTERISTIC:
        return (0.3 if severity == 0 and inspectable else 0.2) if code.rfi_limits else None
    return ((0.4, 0.3, 0.2) if state is LimitState.FREQUENT else (0.3, 0.2, 0.2))[severity]
