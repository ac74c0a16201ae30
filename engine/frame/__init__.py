"""A map's ground on a grid: classes, cells, ground areas and exact sums of pixels."""
