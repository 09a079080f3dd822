"""
Finds all efficient paths in a graph whose path weights are partially ordered. All ids count from 1.

Make a [`PathGraph`](@ref), weigh its paths by a [`Space`](@ref) or by the built-in criteria of an
[`Instance`](@ref), [`solve`](@ref), and read a vertex's [`front`](@ref).
"""
module PartialOrderPaths

using SparseArrays: SparseMatrixCSC, findnz

export PathGraph, Space, Instance, with_criterion, with_space, with_values, without_arcs, nearest_neighbours
export Turn, with_turns, save_index, open_index, with_metadata, index_metadata
export Criterion, SumCriterion, BottleneckCriterion, SetCriterion, IntervalCriterion, ArrivalCriterion
export BatteryCriterion, ReplenishCriterion, BestCriterion, TableCriterion
export prepare, solve, solve_batch, solve_each, NgRoute, CancelToken, cancel!, reset!, is_cancelled, UnjustifiedError
export front, front_vertices, front_table, ideal, nadir, tied_paths, tied_vertices, path_count, ANY_TARGET
export GraphGenerator, explore
export explain, advise, implied_properties, audit, mentions

include("Raw.jl")
include("mentions.jl")
include("errors.jl")
include("handles.jl")
include("arguments.jl")
include("graph.jl")
include("criteria.jl")
include("space.jl")
include("instance.jl")
include("index_file.jl")
include("ends.jl")
include("turns.jl")
include("options.jl")
include("callbacks.jl")
include("generator.jl")
include("generated_ids.jl")
include("result.jl")
include("fronts.jl")
include("solve.jl")
include("explore.jl")
include("batch.jl")
include("prepare.jl")
include("advice.jl")
include("audit.jl")

"The version of the C library that is loaded."
library_version()::VersionNumber = VersionNumber(unsafe_string(Raw.posp_version()))

end
