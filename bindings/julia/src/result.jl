"""
The answer of [`solve`](@ref) or [`explore`](@ref). Read its paths with [`front`](@ref). Its fields are:

- `outcome`: `:complete`, even if there is no path; `:infinite`; `:label_limit`, `:time_limit`, `:memory_limit` or
  `:cancelled`, with the feasible paths found so far; `:heuristic` if `labels_per_vertex` dropped labels; `:refuted` if
  a declared property was seen to fail.
- `guarantee`: `:minimal`, `:complete`, `:maximal`, `:best`, `:approximate`, `:alternatives`, `:ranked` or `:feasible`.
  `explain(result)` tells what it assumes.
- `reason`: why the answer is not complete, in words.
- `cycle`: the arcs of the cycle that makes the answer infinite.
- `stats`: the [`Stats`](@ref) of the search.
- `instance`, `source` and `target`, which is `nothing` for all vertices or several, and [`ANY_TARGET`](@ref) for one
  front over all targets.
- `sources` and `targets`: the vertices at which a path may start and end. `targets` is empty for all vertices.

`finalize(result)` frees its memory at once. The fields of paths that were read stay valid.
"""
struct Result
    instance::Instance
    source::Int
    target::Union{Int,Nothing}
    sources::Vector{Int}
    targets::Vector{Int}
    outcome::Symbol
    guarantee::Symbol
    reason::String
    cycle::Vector{Int}
    stats::Stats
    handle::Handle{Raw.posp_result}
    ids::Union{GeneratedIds,Nothing}
end

function Result(instance::Instance, handle::Handle{Raw.posp_result}, keywords::Keywords, ids=nothing)
    source = vertex_ids(ids, Int(output(UInt32, Raw.posp_result_source, handle)) + 1)
    id = output(UInt32, Raw.posp_result_target, handle)
    target = id == Raw.POSP_ALL_VERTICES ? nothing : vertex_ids(ids, from_front_id(id))
    sources, targets = (end_vertices(get(keywords, name, nothing), name) for name in (:sources, :targets))
    source in sources || pushfirst!(sources, source)
    # Without the option `targets`, the only one is the option `target` or the end of a round trip.
    if isempty(targets) && target !== nothing
        push!(targets, target == ANY_TARGET ? something(get(keywords, :target, nothing), source) : target)
    end
    stats = Stats(output(Raw.posp_stats, Raw.posp_result_stats, handle))
    account(stats.memory)
    return GC.@preserve handle Result(
        instance,
        source,
        target,
        sources,
        targets,
        to_symbol(Raw.posp_outcome_name, check(Raw.posp_result_outcome(handle))),
        to_symbol(Raw.posp_guarantee_name, check(Raw.posp_result_guarantee(handle))),
        library_text(Raw.posp_result_reason, Raw.posp_result_reason_mentions, handle),
        arc_ids(ids, from_one(copied_list(UInt32, Raw.posp_result_cycle, handle))),
        stats,
        handle,
        ids,
    )
end

Base.finalize(result::Result) = free!(result.handle)

function Base.show(io::IO, result::Result)
    ends(vertices) = isempty(vertices) ? "all vertices" : brief(length(vertices) == 1 ? vertices[1] : vertices)
    print(io, "Result(from ", ends(result.sources), " to ", result.target === ANY_TARGET ? "any of " : "")
    print(io, ends(result.targets), ", ", result.outcome, ")")
end

function Base.show(io::IO, ::MIME"text/plain", result::Result)
    print(io, result, "\n  guarantee: ", result.guarantee, "\n  stats: ", result.stats)
    isempty(result.reason) || print(io, "\n  reason: ", result.reason)
    isempty(result.cycle) || print(io, "\n  cycle: ", result.cycle)
end

"""
An entry of a [`front`](@ref): a weight, and a path that has it. Its fields are:

- `weight`: the weight in the instance's space, or the same as `values` if there is no space.
- `values`: a tuple with the value in each built-in criterion. `path[criterion]` gives one by its name or position.
- `arcs` and `vertices`, from the path's own source to its own target.
- `is_proved`: whether the weight is known to be efficient, as it can be even after a limit.
"""
struct Path{W}
    weight::W
    values::Tuple
    arcs::Vector{Int}
    vertices::Vector{Int}
    is_proved::Bool
    result::Result
    "The library's vertex and index of the entry."
    entry::Tuple{UInt32,Int}
end

Base.getindex(path::Path, criterion) = path.values[criterion_index(path.result.instance, criterion)+1]

content(path::Path)::Tuple = (path.weight, path.values, path.arcs, path.vertices)
Base.:(==)(a::Path, b::Path) = content(a) == content(b)
Base.isequal(a::Path, b::Path) = isequal(content(a), content(b))
Base.hash(path::Path, seed::UInt) = hash(content(path), seed)

function Base.show(io::IO, path::Path)
    io = IOContext(io, :typeinfo => Any)
    print(io, "Path(weight=")
    show(io, path.weight)
    path.result.instance.space === nothing || isempty(path.values) || print(io, ", values=", path.values)
    print(io, ", arcs=", path.arcs, ")")
end

"The lazy list of [`tied_paths`](@ref) or [`tied_vertices`](@ref)."
struct TiedPaths
    path::Path
    lists_vertices::Bool
end

"""
    tied_paths(path)

An iterator over the arcs of all paths that tie with `path`, itself included. There is only one unless the `path_set`
was more than minimal. It is lazy, so `Iterators.take` can list a few of very many; [`path_count`](@ref) counts them.
"""
tied_paths(path::Path)::TiedPaths = TiedPaths(path, false)

"""
    tied_vertices(path)

Like [`tied_paths`](@ref) and in the same order, with each path's vertices. Under `sources` or `any_target`, tied paths
may differ in their ends.
"""
tied_vertices(path::Path)::TiedPaths = TiedPaths(path, true)

Base.IteratorSize(::Type{TiedPaths}) = Base.SizeUnknown()
Base.eltype(::Type{TiedPaths}) = Vector{Int}
Base.show(io::IO, ties::TiedPaths) = print(io, ties.lists_vertices ? "tied_vertices(" : "tied_paths(", ties.path, ")")

function Base.iterate(ties::TiedPaths)
    owner = ties.path.result.handle
    return iterate(ties, create(Raw.posp_paths, Raw.posp_result_paths, owner, ties.path.entry...; kept=owner.kept))
end

function Base.iterate(ties::TiedPaths, cursor::Handle{Raw.posp_paths})
    arcs, count = Ref{Ptr{UInt32}}(), Ref{Csize_t}()
    check(Raw.posp_paths_next(cursor, arcs, count)) == 0 && return nothing
    result, numbers = ties.path.result, GC.@preserve cursor load_ids(arcs[], count[])
    ties.lists_vertices || return arc_ids(result.ids, numbers), cursor
    source = Int(output(UInt32, Raw.posp_paths_source, cursor)) + 1
    return vertex_ids(result.ids, pushfirst!(result.instance.graph.heads[numbers], source)), cursor
end

"""
    path_count(path) -> BigInt
    path_count(result, vertex=result.target) -> BigInt

The number of paths that tie with `path`, or of all paths of a front, without listing them.
"""
path_count(path::Path)::BigInt = big_count(Raw.posp_result_path_count_digits, path.result.handle, path.entry...)

function path_count(result::Result, vertex=result.target)::BigInt
    is_unmet(result, vertex) && return 0
    return big_count(Raw.posp_result_front_path_count_digits, result.handle, front_vertex(result, vertex))
end

big_count(call::Function, arguments...) = parse(BigInt, String(copied_list(UInt8, call, arguments...)[1:end-1]))

function front_vertex(result::Result, vertex)::UInt32
    if vertex === nothing
        refuse("the solve had $(isempty(result.targets) ? "no target" : "several targets"), so a vertex is needed")
    end
    vertex === result.target === ANY_TARGET && return Raw.POSP_ANY_TARGET
    result.ids === nothing && return to_vertex(result.instance.graph, vertex, "vertex")
    id = Int(to_generated_id(vertex, "vertex")) + 1
    result.target in (nothing, id) || refuse("vertex $id has no front: the query wanted only vertex $(result.target)")
    return result.ids.numbers[id] - 1
end

"Whether it is a vertex that an exploration without a target has not met. Its front is empty, but it has no number."
function is_unmet(result::Result, vertex)::Bool
    (result.ids === nothing || result.target !== nothing || vertex === nothing) && return false
    return !haskey(result.ids.numbers, Int(to_generated_id(vertex, "vertex")) + 1)
end
