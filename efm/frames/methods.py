"""Choosing a plane frame's method. SciPy's sparse solvers load when one is first run."""

from collections.abc import Callable

from efm.frames.skeleton import Solved, skeleton_of
from efm.models.plane_frame import PlaneFrame

FRAME_METHODS = ("matrix", "kani", "portal", "second-order", "nonlinear")


def solve_frame(
    frame: PlaneFrame, method: str = "matrix", watch: Callable[[float, int], object] | None = None
) -> Solved:
    from efm.frames import kani, matrix, portal, second_order

    skeleton = skeleton_of(frame)
    if method == "second-order":
        return second_order.by_second_order(skeleton, traces=frame.trace_path)
    if method == "nonlinear":
        from efm.frames.nonlinear.method import by_nonlinear

        return by_nonlinear(frame, skeleton, watch)
    if method == "matrix":
        return matrix.by_matrix(skeleton)
    return {"kani": kani.by_kani, "portal": portal.by_portal}[method](frame, skeleton)
