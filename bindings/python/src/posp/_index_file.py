"""Writes and reads index files."""

from __future__ import annotations

import os
import pathlib
from typing import NamedTuple, TypeAlias

import numpy as np

from ._c import Handle, call, copied, get, get_list, lib, make, outputs, text
from ._graph import Graph
from ._legend import Legend
from ._metadata import read_metadata

FilePath: TypeAlias = str | bytes | os.PathLike[str] | os.PathLike[bytes]
# A file's size and its last bytes, which are a checksum of all before them. A copy of the file has the same stamp.
Stamp: TypeAlias = tuple[int, bytes]
_CHECKSUM_BYTES = 4


class Opened(NamedTuple):
    """What an index file holds."""

    handle: Handle
    graph: Graph
    legend: Legend
    stamp: Stamp


def absolute(path: FilePath) -> str:
    """The path in a form that means the same in any working directory."""
    name = os.fsdecode(path)
    if "\0" in name:
        raise ValueError("a path cannot contain a null character")
    return str(pathlib.Path(name).absolute())


def save_index(instance: Handle, path: FilePath, metadata: bytes | None) -> None:
    """`None` keeps the metadata that the instance has."""
    if metadata is not None:
        raw = np.frombuffer(metadata, np.uint8)
        instance = make("instance", lib.posp_instance_with_metadata, instance, raw, len(raw))
    call(lib.posp_instance_save, instance, os.fsencode(absolute(path)))


def _stamp(path: str) -> Stamp:
    with open(path, "rb") as file:
        size = file.seek(0, os.SEEK_END)
        file.seek(max(0, size - _CHECKSUM_BYTES))
        return size, file.read(_CHECKSUM_BYTES)


def open_index(path: str, expected: Stamp | None) -> Opened:
    """Opens a file, which must have the stamp if one is expected."""
    stamp = _stamp(path)
    if expected not in (None, stamp):
        raise ValueError(f"{path} has changed since the instance was opened from it")
    handle = make("instance", lib.posp_instance_open, os.fsencode(path))
    if _stamp(path) != stamp:
        raise OSError(f"{path} was replaced while it was read")
    graph = make("graph", lib.posp_instance_graph, handle)
    vertex_count, arc_count = get(lib.posp_graph_vertex_count, graph), get(lib.posp_graph_arc_count, graph)
    tails, heads = (copied(ends, arc_count, np.uint32) for ends in outputs(lib.posp_graph_ends, graph))
    criteria = range(get(lib.posp_instance_criterion_count, handle))
    parts = [text(get(lib.posp_instance_criterion_name, handle, index)) or None for index in criteria]
    raw = get_list(np.uint8, lib.posp_instance_metadata, handle).tobytes()
    try:
        legend, mirrored = read_metadata(raw, vertex_count, tails, heads, parts)
    except ValueError as error:
        raise ValueError(f"{path}: its metadata: {error}") from None
    return Opened(handle, Graph._of(graph, tails, heads, mirrored, legend.vertices, legend.arcs), legend, stamp)
