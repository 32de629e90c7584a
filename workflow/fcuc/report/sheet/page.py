"""Lays a day out as the rows and cells of the sheet."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import Any

import numpy as np
import pandas as pd

from fcuc.audit.devices.storage import flows_mw, stored_energy
from fcuc.audit.frequency import trip_names
from fcuc.case.types import Array
from fcuc.report.limit_sentences import limits_in_words
from fcuc.report.schedule.limits import BROKEN
from fcuc.report.schedule.view import View
from fcuc.report.schedule.wording import headline
from fcuc.report.sheet.day import SheetDay
from fcuc.report.sheet.standby import StandbyOrders
from fcuc.report.templates import fill

TENTHS_BELOW_MW = 60.0
"""Where no device gives this much, power is shown with a decimal."""
MOST_NAMED = 3
"""Of the units to start after one trip."""


@dataclass(frozen=True)
class SheetCell:
    text: str = ""
    small: str = ""
    style: str = ""
    span: int = 1


@dataclass(frozen=True)
class Row:
    name: str
    cells: list[SheetCell]
    number: int | str = ""


@dataclass
class Layout:
    day: SheetDay

    @cached_property
    def _names(self) -> list[str]:
        return list(dict.fromkeys([*self.day.case.device_position, *(trip.name for trip in self.day.trips)]))

    def number(self, name: str) -> int:
        """By which the cells name a device or a trip. It is its place in the case, so that it means the same
        on every sheet."""
        if name not in self._names:  # an earlier release may have tried other trips
            self._names.append(name)
        return self._names.index(name) + 1

    def power(self, mw: float) -> str:
        digits = int(np.abs(self.day.plan.output_mw).max() < TENTHS_BELOW_MW)
        return f"{round(mw, digits) + 0.0:.{digits}f}".replace("-", "−")

    def device_rows(self) -> list[Row]:
        """A unit that never runs has a row only if it is to be started after a trip, or is out of service."""
        day, case = self.day, self.day.case
        others = ((0, len(case.devices) - len(case.units)), (0, 0))
        on = day.by_hour(np.pad(day.plan.on, others, constant_values=1), "any")
        is_out = np.pad(day.by_hour(case.unavailable, "all"), others)
        is_out[[device.name in out_of_service(day) for device in case.devices]] = True
        power_mw, reserve_mw = day.by_hour(day.plan.output_mw), day.by_hour(day.reserve_mw, "min")
        standing_by = {
            step.unit for row in day.replacements.values() for one in row if one for step in one.steps
        }
        changed, rows = self._switched(), []
        for d, device in enumerate(case.devices):
            has_row = on[d].any() or d in standing_by or device.name in out_of_service(day)
            if not has_row or device.name in case.machines:
                continue
            cells = []
            for h in range(len(day.hours)):
                mark = " changed" * bool(changed[d, h])
                if is_out[d, h]:
                    cells.append(SheetCell("×", style="out"))
                elif on[d, h] or abs(power_mw[d, h]) > 1e-3:
                    reserve = self.power(reserve_mw[d, h])
                    held = f"+{reserve}" if float(reserve) else ""
                    cells.append(
                        SheetCell(self.power(power_mw[d, h]), held, f"{'on' * bool(on[d, h])}{mark}")
                    )
                else:
                    cells.append(SheetCell(style=mark))
            rows.append(Row(device.name, cells, self.number(device.name)))
        return rows

    def _switched(self) -> Array:
        """[device, hour]: where it is on or off unlike in the plan before."""
        day, changes = self.day, self.day.view.tables.get("changes")
        switched = np.zeros(day.plan.output_mw.shape, bool)
        if changes is not None:
            rows = changes[changes["on"] != changes["was_on"]]
            devices = pd.Index(list(day.case.device_position)).get_indexer(rows["unit"])
            switched[devices, day.view.periods_of(rows)] = True
        return day.by_hour(switched, "any")

    def total_rows(self) -> list[Row]:
        day, case = self.day, self.day.case
        series = [
            ("Demand", day.by_hour(case.demand_mw), True),
            ("Demand not served", day.by_hour(day.plan.shed_mw.sum(axis=0)), False),
            ("Curtailed", day.curtailed_mw, False),
            ("Reserve in all", day.by_hour(day.reserve_mw.sum(axis=0), "min"), True),
        ]
        rows = [
            Row(f"{name} (MW)", [SheetCell(self.power(mw)) for mw in values])
            for name, values, is_always_shown in series
            if is_always_shown or values.max() > 5e-3
        ]
        for store in case.storage:
            levels_mwh = stored_energy(case, store, flows_mw(case, day.plan, store))[1]
            cells = [SheetCell(self.power(levels_mwh[hour[-1] + 1])) for hour in day.hours]
            rows.append(Row(f"Left in {store.name} (MWh)", cells))
        return rows

    def standby_rows(self) -> list[Row]:
        rows = []
        for trip, by_hour in self.day.replacements.items():
            runs = groupby(map(self._to_start, by_hour))
            cells = [SheetCell(cell.text, cell.small, cell.style, len(list(run))) for cell, run in runs]
            rows.append(Row(trip.name, cells, self.number(trip.name)))
        return rows

    def _to_start(self, replacement: StandbyOrders | None) -> SheetCell:
        if replacement is None:
            return SheetCell()
        numbers = [
            f"{'−' * (step.started is None)}{self.number(self.day.case.units[step.unit].name)}"
            for step in replacement.steps
        ]
        text = ", ".join(numbers[:MOST_NAMED]) + "…" * (len(numbers) > MOST_NAMED)
        return (
            SheetCell(text, style="start")
            if replacement.is_enough
            else SheetCell(f"{text or 'none'} !", style="short")
        )

    def worst_trip_rows(self) -> list[Row]:
        worst, hours = self.day.worst_trips, range(len(self.day.hours))
        if worst.empty:
            return []
        texts = {"Worst trip (no.)": trip_names(worst).map(lambda name: str(self.number(name)))}
        texts["It loses (MW)"] = worst["lost_mw"].map(self.power)
        titles = {
            "rocof_hz_per_s": "RoCoF (Hz/s)",
            "nadir_hz": "Nadir (Hz)",
            "steady_state_hz": "Settles at (Hz)",
        }
        titles |= {"zenith_hz": "Zenith (Hz)"} if (worst["lost_mw"] < 0).any() else {}
        for column, title in titles.items():
            if column in worst and worst[column].notna().all():
                texts[title] = worst[column].map(lambda value: f"{value:.2f}" if np.isfinite(value) else "∞")
        style = (worst["state"] == BROKEN).map({True: "broken", False: ""})
        return [
            Row(
                title,
                [SheetCell(text[h], style=style[h]) if h in worst.index else SheetCell() for h in hours],
            )
            for title, text in texts.items()
        ]


def out_of_service(day: SheetDay) -> list[str]:
    return day.view.summary.get("replanned", {}).get("out_of_service", [])


def _orders(day: SheetDay, orders: pd.DataFrame) -> list[dict[str, Any]]:
    """By time, with the units of each order together. Each says when it must be given, if it needs notice."""
    case, found = day.case, []
    for time, rows in orders[orders["time"].isin(case.time[day.periods])].groupby("time"):
        by_order: dict[str, list[str]] = {}
        for name, order in zip(rows["unit"], rows["order"], strict=True):
            g = case.device_position[name]
            lead_h = max(
                np.nan_to_num(case.notice_h[g], posinf=0.0), case.units[g].startup_h * (order != "stop")
            )
            called = f" (call at {time - pd.Timedelta(hours=lead_h):%H:%M})" if lead_h else ""
            verb, _, left = order.partition(" from ")
            by_order.setdefault(verb, []).append(f"{left} to {name}{called}" if left else name + called)
        found.append({"time": f"{time:%H:%M}", "orders": by_order})
    return found


def render_sheet(day: SheetDay, orders: pd.DataFrame, mark: str) -> str:
    """`mark` is a line for the page's head, by which fcuc will know it as its own."""
    case, view, layout = day.case, day.view, Layout(day)
    devices, standby, worst = layout.device_rows(), layout.standby_rows(), layout.worst_trip_rows()
    listed = {row.name for row in (*devices, *standby)}
    verdict, tone = headline(View(view.summary | {"command": "solve"}, view.tables, case))
    if view.summary["status"] == "insecure":
        verdict = f"NOT SECURE: this schedule only comes nearest. {verdict}"
    return fill(
        "sheet/page.html",
        mark=mark,
        name=case.name,
        start=f"{case.time[day.first]:%A %Y-%m-%d, %H:%M}",
        end=f"{case.time[day.periods[-1]] + view.step:%A %H:%M}",
        verdict=verdict,
        tone=tone,
        limits=limits_in_words(view.settings.security),
        is_replanned=any("changed" in cell.style for row in devices for cell in row.cells),
        out_of_service=out_of_service(day),
        hours=[f"{case.time[hour[0]]:%H:%M}" for hour in day.hours],
        has_plants=bool(case.plants),
        has_pumps=any(unit.is_pump for unit in case.units),
        is_by_mean=len(day.hours) < len(day.periods),
        is_at_ends=view.settings.model.formulation == "power",
        is_forecast=view.settings.model.uncertainty != "none",
        devices=devices,
        totals=layout.total_rows(),
        worst=worst,
        standby=standby,
        other_trips={name: layout.number(name) for name in trip_names(day.worst_trips) if name not in listed},
        orders=_orders(day, orders),
    )
