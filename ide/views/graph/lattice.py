"""The pane with the lattice, and as many rivals as suit its room."""

from __future__ import annotations

from collections.abc import Callable, Collection

from textual.geometry import Size

from ovide.core.graphs.graph import Arc
from ovide.ide.drawing.bands import in_bands
from ovide.ide.drawing.canvas import Drawing, Region
from ovide.ide.drawing.lattice import Fold, Lattice, Step, draw_lattice
from ovide.ide.widgets.pane import Pane


def fitted(lattice_at: Callable[[int], Lattice], depths: range, room: Size) -> tuple[int, Lattice, Drawing]:
    """The first depth of rivals at which all is in sight, in bands if need be. Else the first, to scroll through."""
    first = None
    for depth in depths:
        lattice = lattice_at(depth)
        drawing = draw_lattice(lattice)
        first = first or (depth, lattice, drawing)
        if drawing.width <= room.width:
            return depth, lattice, drawing
        if drawing.width <= room.width * room.height:
            banded = in_bands(drawing, room.width)
            if banded.width <= room.width and banded.height <= room.height:
                return depth, lattice, banded
    assert first is not None
    return first


class LatticePane(Pane):
    def steps(self) -> list[Step]:
        return [region.payload for region in self.drawing.regions if isinstance(region.payload, Step)]

    def lacks(self, arcs: Collection[Arc]) -> bool:
        return not {step.arc for step in self.steps()}.issuperset(arcs)

    def show_lattice(self, drawing: Drawing, same_input: bool) -> bool:
        """Whether the cursor could stay: on its arc, which may have joined or left the spine, or near its fold."""
        before, was_seen = self.cursor, self.has_focus or self.scroll_offset.x > 0
        self.show(drawing, keep=same_input and was_seen)
        if before is None or not (same_input and was_seen):
            return False
        if isinstance(step := before.payload, Step):
            same = (other for other in self.steps() if other.arc == step.arc)
            return self.payload == step or self.move_to(next(same, self._nearest(before).payload))
        return self.payload == step or (isinstance(step, Fold) and self.move_to(self._nearest(before).payload))

    def neighbour(self, cursor: Region, dx: int, dy: int) -> Region | None:
        """Where a line has no more words, the way leads on along the rival, and then along the spine."""
        step, beside = cursor.payload, super().neighbour(cursor, dx, dy)
        if beside or not dx or not isinstance(step, Step):
            return beside
        way = [other for other in self.steps() if other.detour is None]
        if detour := step.detour:
            after = [] if detour.end is None else way[detour.end :]
            way = [*way[: detour.start], *(Step(arc, detour) for arc in detour.arcs), *after]
        place = way.index(step) + dx
        return self.drawing.region_of(way[place]) if 0 <= place < len(way) else None

    def _nearest(self, region: Region) -> Region:
        return min(self.drawing.regions, key=lambda r: abs(r.x - region.x) + 4 * abs(r.y - region.y), default=region)
