"""What the name of a layer says of the things on it, in Italian or English. The lists of words are ours."""

import re
from enum import Enum
from functools import lru_cache


class LayerWord(Enum):
    """Each value matches whole words of a name. Where several match, the first counts."""

    STIRRUP = r"\w*(staff|stirrup|spiral|legatur|cerchiatur|hoop)\w*|ties?|links?|spill[ei]"
    FRAME = r"\w*(cartigl|squadrat|cornice|frame|border|title)\w*"
    NOTES = (
        r"quot\w*|dims?|dimension\w*|test[io]|te?xts?|ass[ei]|ax[ie]s|cent(er|re)\w*|not[ae]|notes|anno|annota\w*"
        r"|labels?|etichett\w*|s[iy]mbol\w*|richiam\w*|leaders?"
    )
    SONIC_TUBE = r"\w*sonic\w*|csl|cross ?hole|inclinom\w*"
    DUCT = r"guain[ae]|ducts?|cavidott[io]|drain\w*|dren\w*|scaric\w*|pluvial[ei]|conduits?"
    TUBE = r"tub[eio]|tubes|tubazion[ei]|pipes?"
    RING = r"anell[io]|irrigid\w*|stiffen\w*|rings?"
    BARS = r"ferr[io]|arm|armatur[ae]|barr[ae]|bars?|rebars?|rbar|reinf|reinforcement|tondin[io]"
    VOID = r"vuot[io]|voids?|for[io]|holes?|cavit\w*|openings?"
    JACKET = r"\w*camici\w*|jacket\w*|ringross\w*|cls nuovo|nuovo cls|new concrete"
    OLD = r"esistent[ei]|existing|old|vecchi[oa]"
    CONCRETE = r"cls|calcestruzzo|conc|concrete|sez|sezion[ei]|sections?|contorn[io]|outlines?|carpenteri[ae]"
    STARTER = r"ripres[ae]|attes[ae]|starters?|dowels?"


@lru_cache(maxsize=1024)
def meanings(layer: str) -> tuple[LayerWord, ...]:
    words = " ".join(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", layer))).lower()
    return tuple(meaning for meaning in LayerWord if re.search(rf"\b({meaning.value})\b", words))


def named(layer: str) -> LayerWord | None:
    return next(iter(meanings(layer)), None)
