"""Which buses a grid's lines join."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from fcuc.case.devices import Line


def _neighbours(ends: Iterable[tuple[str, str]]) -> dict[str, list[tuple[str, int]]]:
    """For each bus, the buses next to it and the lines that lead there."""
    found = defaultdict(list)
    for i, (start, end) in enumerate(ends):
        found[start].append((end, i))
        found[end].append((start, i))
    return found


def main_grid(buses: Iterable[str], ends: Iterable[tuple[str, str]]) -> set[str]:
    """The largest set of buses that lines join."""
    neighbours, grids = _neighbours(ends), []
    seen: set[str] = set()
    for start in buses:
        if start not in seen:
            grids.append(_reached(neighbours, start))
            seen |= grids[-1]
    return max(grids, key=len)


def islanding_lines(lines: Sequence[Line]) -> list[int]:
    """The lines whose outage would split the grid: those of a spanning tree that lie on no loop."""
    neighbours = _neighbours((line.from_bus, line.to_bus) for line in lines)
    depth: dict[str, int] = {}
    uplink: dict[str, tuple[str, int]] = {}
    for root in neighbours:
        queue = [] if root in depth else [root]
        depth.setdefault(root, 0)
        for bus in queue:
            for other, i in neighbours[bus]:
                if other not in depth:
                    depth[other], uplink[other] = depth[bus] + 1, (bus, i)
                    queue.append(other)
    bridges = {i for _, i in uplink.values()}
    for chord in set(range(len(lines))) - bridges:
        deep, shallow = lines[chord].from_bus, lines[chord].to_bus
        while deep != shallow:
            if depth[deep] < depth[shallow]:
                deep, shallow = shallow, deep
            deep, i = uplink[deep]
            bridges.discard(i)
    return sorted(bridges)


def sides_of(lines: Sequence[Line], line_out: int) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """The buses that stay joined to each end of a line whose outage splits the grid."""
    neighbours = _neighbours((line.from_bus, line.to_bus) for i, line in enumerate(lines) if i != line_out)
    near, far = (_reached(neighbours, end) for end in (lines[line_out].from_bus, lines[line_out].to_bus))
    return tuple(sorted(near)), tuple(sorted(far))


def _reached(neighbours: dict[str, list[tuple[str, int]]], start: str) -> set[str]:
    grid, frontier = {start}, [start]
    while frontier:
        new = {bus for bus, _ in neighbours[frontier.pop()]} - grid
        grid |= new
        frontier += new
    return grid
