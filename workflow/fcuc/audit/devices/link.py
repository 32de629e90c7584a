"""Checks each DC link's flow against its limits."""

import numpy as np

from fcuc.audit.violations import Violations
from fcuc.case.dispatch import Dispatch
from fcuc.case.types import Case


def check_links(violations: Violations, case: Case, dispatch: Dispatch) -> None:
    for link, flow_mw in zip(case.links, [] if dispatch.link_mw is None else dispatch.link_mw, strict=True):
        excess = np.maximum(flow_mw - link.capacity_mw, -flow_mw - link.reverse_mw)
        violations.check("link capacity", excess, [link.name])
