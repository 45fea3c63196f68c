"""The amounts, sizes and spacing of bars and stirrups: NTC 4.1.6.1 and 7.2.5; EN 1992-1-1 8.2, 9.2.2, 9.5 and 9.8.5."""

from dataclasses import dataclass

from pierwright.core.codes.book import Clause, Formula, Method, Quantity, Unread, ntc2008, ntc2018
from pierwright.core.codes.ch4_concrete import quantities as q
from pierwright.core.codes.ch4_concrete.editions import NTC2008_SECTIONS, concrete_clause, eurocode
from pierwright.core.language import N_
from pierwright.core.model.settings import Edition, MemberKind

_NTC2008_PILES = Unread(
    "ntc2008-pile-steel", N_("NTC 2008: the least steel of a pile, 0.3 %, and its least stirrup, 8 mm.")
)
_AS_IN_WALLS = Method(
    N_("The bars of a pier are at most 400 mm apart under Eurocode 2, as in a wall: it sets no limit for a column.")
)
ROOM_BY_THE_EUROCODE = Method(
    N_(
        "The clear spacing, and the cover for bond, are those of EN 1992-1-1 8.2 and 4.4.1.2(3). The NTC asks for both "
        "and gives no figures."
    )
)

COLUMN_BARS = concrete_clause(N_("Bars of piers"), "4.1.6.1.2", "4.1.6.1.2", "9.5.2")
COLUMN_STIRRUPS = concrete_clause(N_("Stirrups of piers"), "4.1.6.1.2", "4.1.6.1.2", "9.5.3")
PILE_STEEL = Clause(N_("Bars of piles"), ntc2018("7.2.5"), ntc2008("7.2.5", _NTC2008_PILES), eurocode("9.8.5"))
PILE_STIRRUPS = Clause(N_("Stirrups of piles"), ntc2018("7.2.5"), ntc2008("7.2.5", _NTC2008_PILES), eurocode("9.5.3"))
_PILE_BARS = concrete_clause(N_("Bars of piles"), "4.1.6.1.2", "4.1.6.1.2", "9.8.5")
_COLUMN_SPACING = Clause(
    N_("Bars of piers"),
    ntc2018("4.1.6.1.2"),
    ntc2008("4.1.6.1.2", NTC2008_SECTIONS),
    eurocode("9.6.2(3)").noting(_AS_IN_WALLS),
)
CLEAR_SPACING = Clause(
    N_("Clear spacing of the bars"),
    ntc2018("4.1.6.1.3; EN 1992-1-1 8.2", ROOM_BY_THE_EUROCODE),
    ntc2008("4.1.6.1.3; EN 1992-1-1 8.2", NTC2008_SECTIONS, ROOM_BY_THE_EUROCODE),
    eurocode("8.2"),
)
LEAST_STIRRUPS = concrete_clause(N_("Minimum stirrups"), "4.1.2.3.5.1, 4.1.6.1.1", "4.1.6.1.1", "6.2.1(4), 9.2.2(5)")
LEG_SPACING = Clause(N_("Spacing of the legs for shear"), eurocode("9.2.2(8)"))
HELD_BARS = Clause(N_("Distance from a held bar"), eurocode("9.5.3(6)"))

FARTHEST_FROM_A_HELD_BAR = 150.0  # mm

phi = Quantity("Ø", N_("Diameter of the bar or bundle"), "mm")
phi_min, phi_max = Quantity("Ømin", N_("Thinnest bar"), "mm"), Quantity("Ømax", N_("Thickest bar"), "mm")
d_g = Quantity("dg", N_("Largest aggregate"), "mm")
_compression = Quantity("NEd", N_("Greatest compression"), "kN")
_least_side = Quantity("b", N_("Least side of the section"), "m")
_least_area = Quantity("As,min", N_("Least area"), "mm²")
_least_bar = Quantity("Ølim", N_("Least bar diameter"), "mm")
_widest = Quantity("imax", N_("Largest bar spacing"), "mm")
_pitch = Quantity("smax", N_("Largest stirrup pitch"), "mm")
_least_stirrup = Quantity("Øst,min", N_("Least stirrup diameter"), "mm")


@dataclass(frozen=True)
class MemberRules:
    """The limits for one kind of member. The same keywords serve for either kind and in every edition."""

    A_s_min: Formula
    least_bar: Formula
    bar_spacing: Formula
    stirrup_pitch: Formula
    least_stirrup: Formula


_AREA_TERMS = {"N_Ed": _compression, "f_yd": q.f_yd, "A_c": q.A_c}
_PITCH, _ANNEX_PITCH, _STIRRUP = "min(12 Ømin; 250 mm)", "min(12 Ømin; b; 250 mm)", "max(6 mm; Ømax / 4)"
RULES = {
    MemberKind.PIER: MemberRules(
        Formula(_least_area, "max(0.10 NEd / fyd; 0.003 Ac)", COLUMN_BARS, None, "4.1.46", **_AREA_TERMS),
        Formula(_least_bar, "12 mm", COLUMN_BARS),
        Formula(_widest, "300 mm", _COLUMN_SPACING, {Edition.EC2: "400 mm"}, phi=phi),
        Formula(_pitch, _PITCH, COLUMN_STIRRUPS, {Edition.EC2: _ANNEX_PITCH}, phi_min=phi_min, b=_least_side),
        Formula(_least_stirrup, _STIRRUP, COLUMN_STIRRUPS, phi_max=phi_max),
    ),
    MemberKind.PILE: MemberRules(
        Formula(
            _least_area, "0.003 Ac", PILE_STEEL, {Edition.EC2: "max(min(0.005 Ac; 2500 mm²); 0.0025 Ac)"}, "",
            **_AREA_TERMS,
        ),
        Formula(_least_bar, "12 mm", _PILE_BARS, {Edition.EC2: "16 mm"}),
        Formula(_widest, "300 mm", _PILE_BARS, {Edition.EC2: "200 mm + Ø"}, phi=phi),
        Formula(
            _pitch, "8 Ømin", PILE_STIRRUPS, {Edition.NTC2008: _PITCH, Edition.EC2: _ANNEX_PITCH},
            phi_min=phi_min, b=_least_side,
        ),
        Formula(_least_stirrup, "max(8 mm; Ømax / 4)", PILE_STIRRUPS, {Edition.EC2: _STIRRUP}, phi_max=phi_max),
    ),
}  # fmt: skip

A_s_max = Formula(Quantity("As,max", N_("Greatest area outside laps"), "mm²"), "0.04 Ac", COLUMN_BARS, A_c=q.A_c)
clear_spacing = Formula(
    Quantity("smin", N_("Least clear gap"), "mm"), "max(Ø; dg + 5 mm; 20 mm)", CLEAR_SPACING, phi=phi, d_g=d_g
)
Asw_min = Formula(
    Quantity("Asw/s,min", N_("Least stirrups"), "mm²/m"), "0.0015 bw",
    LEAST_STIRRUPS, {Edition.EC2: "0.08 bw √fck / fyk"}, b_w=q.b_w, f_ck=q.f_ck, f_yk=q.f_yk,
)  # fmt: skip
s_t_max = Formula(
    Quantity("st,max", N_("Largest spacing of the legs"), "mm"), "min(0.75 d; 300 mm)", LEG_SPACING, d=q.d
)
