"""
The answer of [`solve`](@ref). Read its paths with [`front`](@ref). Its fields are:

- `outcome`: `:complete`, even if there is no path; `:infinite`; `:label_limit`, `:time_limit`, `:memory_limit` or
  `:cancelled`, with the feasible paths found so far; `:heuristic` if `labels_per_vertex` dropped labels; `:refuted` if
  a declared property was seen to fail.
- `guarantee`: `:minimal`, `:complete`, `:maximal`, `:best` or `:feasible`. `explain(result)` tells what it assumes.
- `reason`: why the answer is not complete, in words.
- `cycle`: the arcs of the cycle that makes the answer infinite.
- `stats`: the [`Stats`](@ref) of the search.
- `instance`, `source` and `target`, which is `nothing` for all vertices.

`finalize(result)` frees its memory at once. The fields of paths that were read stay valid.
"""
struct Result
    instance::Instance
    source::Int
    target::Union{Int,Nothing}
    outcome::Symbol
    guarantee::Symbol
    reason::String
    cycle::Vector{Int}
    stats::Stats
    handle::Handle{Raw.posp_result}
end

function Result(instance::Instance, handle::Handle{Raw.posp_result})
    target = output(UInt32, Raw.posp_result_target, handle)
    stats = Stats(output(Raw.posp_stats, Raw.posp_result_stats, handle))
    account(stats.memory)
    return GC.@preserve handle Result(
        instance,
        Int(output(UInt32, Raw.posp_result_source, handle)) + 1,
        target == Raw.POSP_ALL_VERTICES ? nothing : Int(target) + 1,
        to_symbol(Raw.posp_outcome_name, check(Raw.posp_result_outcome(handle))),
        to_symbol(Raw.posp_guarantee_name, check(Raw.posp_result_guarantee(handle))),
        library_text(Raw.posp_result_reason, Raw.posp_result_reason_mentions, handle),
        from_one(copied_list(UInt32, Raw.posp_result_cycle, handle)),
        stats,
        handle,
    )
end

Base.finalize(result::Result) = free!(result.handle)

function Base.show(io::IO, result::Result)
    target = something(result.target, "all vertices")
    print(io, "Result(from ", result.source, " to ", target, ", ", result.outcome, ")")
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
- `arcs` and `vertices`, from the source on.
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

"The lazy list of [`tied_paths`](@ref)."
struct TiedPaths
    path::Path
end

"""
    tied_paths(path)

An iterator over the arcs of all paths that tie with `path`, itself included. There is only one unless the `path_set`
was more than minimal. It is lazy, so `Iterators.take` can list a few of very many; [`path_count`](@ref) counts them.
"""
tied_paths(path::Path)::TiedPaths = TiedPaths(path)

Base.IteratorSize(::Type{TiedPaths}) = Base.SizeUnknown()
Base.eltype(::Type{TiedPaths}) = Vector{Int}
Base.show(io::IO, ties::TiedPaths) = print(io, "tied_paths(", ties.path, ")")

function Base.iterate(ties::TiedPaths)
    owner = ties.path.result.handle
    return iterate(ties, create(Raw.posp_paths, Raw.posp_result_paths, owner, ties.path.entry...; kept=owner.kept))
end

function Base.iterate(::TiedPaths, cursor::Handle{Raw.posp_paths})
    arcs, count = Ref{Ptr{UInt32}}(), Ref{Csize_t}()
    check(Raw.posp_paths_next(cursor, arcs, count)) == 0 && return nothing
    return (GC.@preserve cursor load_ids(arcs[], count[])), cursor
end

"""
    path_count(path) -> BigInt
    path_count(result, vertex=result.target) -> BigInt

The number of paths that tie with `path`, or of all paths of a front, without listing them.
"""
path_count(path::Path)::BigInt = big_count(Raw.posp_result_path_count_digits, path.result.handle, path.entry...)

function path_count(result::Result, vertex=result.target)::BigInt
    return big_count(Raw.posp_result_front_path_count_digits, result.handle, front_vertex(result, vertex))
end

big_count(call::Function, arguments...) = parse(BigInt, String(copied_list(UInt8, call, arguments...)[1:end-1]))

function front_vertex(result::Result, vertex)::UInt32
    vertex === nothing && refuse("the solve had no target, so a vertex is needed")
    return to_vertex(result.instance.graph, vertex, "vertex")
end
