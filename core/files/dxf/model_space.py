"""The unit, the layers and the entities of a file, with every block opened out."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise

from pierwright.core.errors import InputError
from pierwright.core.files.dxf.curves import LARGEST_NUMBER, Affine
from pierwright.core.files.dxf.entities import Insert, read_entity
from pierwright.core.files.dxf.items import Item, Reason
from pierwright.core.files.dxf.records import DxfRecord, Records
from pierwright.core.files.tables.sheet import shortened
from pierwright.core.language import N_, message, tr
from pierwright.core.progress import Progress, part_of

MAX_ITEMS = 100_000
MAX_POINTS = 1_000_000
MAX_NESTING = 50
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm"}
_MODEL, _PAPER = ("*MODEL_SPACE", "$MODEL_SPACE"), ("*PAPER_SPACE", "$PAPER_SPACE")
_FROZEN, _EXTERNAL = 1, 4


@dataclass
class _Block:
    base: complex = 0
    records: list[DxfRecord] = field(default_factory=list)
    damaged: bool = False
    # Both are worked out when the block is first inserted.
    members: list[Item | Insert] | None = None
    size: int | None = None


class ModelSpace:
    def __init__(self, data: bytes, name: str, progress: Progress) -> None:
        records = Records(data, name, part_of(progress, 0, 0.4))
        self._name, self._progress, self._fraction = name, progress, 0.4
        self._spelling: dict[str, str] = {}
        self._points = 0
        self.notes = records.notes
        self.unit = _stated_unit(records.sections.get("HEADER", []))
        tables = records.sections.get("TABLES", [])
        layers = [(self._layer(record.name(2)), record) for record in tables if record.kind == "LAYER"]
        self.frozen = {layer for layer, record in layers if record.get(70, 0) & _FROZEN}
        self.off = {layer for layer, record in layers if record.get(62, 0) < 0}
        self._blocks = _blocks(records.sections.get("BLOCKS", []))
        if any(record.kind == "SPATIAL_FILTER" for record in records.sections.get("OBJECTS", [])):
            self.notes.append(message("The drawing has clipped blocks. They are read whole, hidden parts included."))

        sheets = {r.get(5) for r in tables if r.kind == "BLOCK_RECORD" and r.name(2).upper().startswith(_PAPER)}
        model, paper = _Block(), []
        for record, followers in _entities(records.sections["ENTITIES"]):
            if record.get(67) or record.get(330, "") in sheets:
                paper.append(record)
            else:
                model.records += [record, *followers]
        for key, block in self._blocks.items():
            if key in _MODEL:
                model.records += block.records
            elif key.startswith(_PAPER):
                paper += [record for record, _ in _entities(block.records)]
        total = self._size(model, ())
        self.items: list[Item] = []
        for item in self._opened(model, Affine(), ()):
            self.items.append(item)
            self._count(len(item.ring))
            if len(self.items) % 500 == 0:
                progress(0.8 + 0.2 * len(self.items) / total)
        self.items += [Item(record.kind, self._layer(record.name(8)), unusable=Reason.PAPER) for record in paper]

    def _layer(self, name: str) -> str:
        """Layer names ignore letter case."""
        return self._spelling.setdefault(name.upper(), name) or "0"

    def _too_large(self) -> InputError:
        text = N_("{name} is too large with its blocks opened out: copy the section into a drawing of its own")
        return InputError(tr(text, name=self._name))

    def _count(self, points: int) -> None:
        self._points += points
        if self._points > MAX_POINTS:
            raise self._too_large()

    def _size(self, block: _Block, within: tuple[str, ...]) -> int:
        """Counted before anything is copied, so that a few nested arrays cannot fill the memory."""
        if block.size is not None:
            return block.size
        entities = list(_entities(block.records))
        if len(entities) > MAX_ITEMS:
            raise self._too_large()
        block.members, size = [], 0
        for count, (record, followers) in enumerate(entities):
            if not within:
                self._fraction = 0.4 + 0.4 * count / len(entities)
            self._progress(self._fraction)
            member = read_entity(record, followers, self._layer(record.name(8)))
            if isinstance(member, Insert):
                key = member.block.upper()
                inner = self._blocks.get(key)
                if key in within or len(within) >= MAX_NESTING:
                    text = N_("{name}: block {block} contains itself, or is nested too deeply")
                    raise InputError(tr(text, name=self._name, block=shortened(member.block)))
                if inner is None or inner.damaged:
                    member = replace(member.item, unusable=Reason.DAMAGED if inner else Reason.NO_BLOCK)
                else:
                    size += member.rows * member.columns * max(self._size(inner, (*within, key)), 1) - 1
            block.members.append(member)
            size += 1
            if size > MAX_ITEMS:
                raise self._too_large()
        block.size = size
        return size

    def _opened(self, block: _Block, move: Affine, hosts: tuple[str, ...]) -> Iterator[Item]:
        if len(hosts) > MAX_NESTING:
            raise self._too_large()
        for member in block.members or ():
            item = member.item if isinstance(member, Insert) else member
            # In a block, layer 0 stands for the layer on which the block is inserted.
            layer = hosts[-1] if hosts and item.layer == "0" else item.layer
            if isinstance(member, Insert):
                inner = self._blocks[member.block.upper()]
                for placement in member.placements():
                    whole = move.after(placement).after(Affine(origin=-inner.base))
                    yield from self._opened(inner, whole, (*hosts, layer))
            else:
                yield _moved(replace(item, layer=layer, hosts=hosts), move) if hosts else item


def _moved(item: Item, move: Affine) -> Item:
    if all(abs(part.real) + abs(part.imag) < LARGEST_NUMBER for part in (move.along_x, move.along_y, move.origin)):
        if unmoved := item.boundaries:
            item = replace(item, boundaries=lambda: tuple(move.ring(ring, True) for ring in unmoved()))
        ring = move.ring(item.ring, item.closed) if item.ring else ()
        if all(abs(x) + abs(y) < LARGEST_NUMBER for x, y, _ in ring):
            diameter = item.diameter * abs(move.along_x) if move.keeps_circles else 0.0
            return replace(item, place=move.place(item.place) if item.place else None, ring=ring, diameter=diameter)
    return replace(item, place=None, ring=(), unusable=Reason.DAMAGED)


def _stated_unit(header: list[DxfRecord]) -> str | None:
    for (code, name), (_, value) in pairwise(tag for record in header for tag in record.tags):
        if code == 9 and name.strip().upper() == "$INSUNITS":
            return _UNITS.get(value)
    return None


def _blocks(records: list[DxfRecord]) -> dict[str, _Block]:
    """By name in capitals. External references are left out, as their content is in another file."""
    blocks, block = {}, _Block()
    for record in records:
        if record.kind == "BLOCK":
            block = _Block(complex(record.get(10, 0.0), record.get(20, 0.0)), damaged=record.damaged)
            if not record.get(70, 0) & _EXTERNAL:
                blocks[record.name(2).upper()] = block
        elif record.kind == "ENDBLK":
            block = _Block()
        else:
            block.records.append(record)
    return blocks


def _entities(records: list[DxfRecord]) -> Iterator[tuple[DxfRecord, list[DxfRecord]]]:
    """Each entity, with its vertices if it is a polyline of the old kind."""
    position = 0
    while position < len(records):
        record, end = records[position], position + 1
        while record.kind == "POLYLINE" and end < len(records) and records[end].kind == "VERTEX":
            end += 1
        if record.kind not in ("SECTION", "SEQEND"):
            yield record, records[position + 1 : end]
        position = end
