"""The classes of actions and their combinations: NTC 2.5 and 2.6. The factors of bridges are in chapter 5."""

from pierwright.core.codes.book import Method
from pierwright.core.codes.ch5_bridges.editions import in_both_editions
from pierwright.core.language import N_

BY_SENSES = Method(
    N_(
        "The combinations of a pier are made for both senses along L and T, with the weights all unfavourable and all "
        "favourable. Further rows give each weight the factor that is worse for the edge of the base."
    )
)
WEIGHTS_BY_SPAN = Method(
    N_(
        "Equilibrium of a bearing takes the unfavourable factor on the weight of those parts of the deck that lift it, "
        "and the favourable one on the rest. An imported weight takes one factor as a whole."
    )
)

ACTIONS = in_both_editions(N_("Actions and their combinations"), "2.5")
COMBINATIONS = in_both_editions(N_("Combinations of actions"), "2.5.3", "", BY_SENSES)
EQUILIBRIUM = in_both_editions(N_("Equilibrium of the deck on its bearings"), "2.6.1")
