"""Reinforced concrete sections under axial load and bending, with plane sections staying plane.

Compression is positive. In axes turned to an angle, s runs from the gross centroid towards the
compressed side and r along the neutral axis. The strain is `strain + curvature·s`, and the
curvature is never negative: the other sense is another angle.
"""
