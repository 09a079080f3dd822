"""
    solve(graph, space, source; options...) -> Result
    solve(instance, source; options...) -> Result
    solve(instance; sources, options...) -> Result

Finds the efficient paths from `source`; read them from the [`Result`](@ref) with [`front`](@ref). A search that a limit
stops has not failed: its `outcome` says so. An exception in a callback, or Ctrl-C, ends the solve and is thrown
unchanged.

# Where paths start and end
- `target`: only the paths to this vertex. By default, those to every vertex.
- `sources`: a path may start at any of these vertices, and at `source` if that is given too. An entry
  `vertex => values` has start values in place of the criteria's own.
- `targets`: in place of `target`, a front for each of these, in this order. The values of an entry `vertex => values`
  apply as one last arc. `any_target=true` asks for one front over all of them.
- `round_trip=true`: the paths of at least one arc from the source back to it. A path ends at its first return, which no
  rule counts as a repeat.
- `start`: start values, such as a departure time or a charge, for each source that has none of its own.

Values are pairs `criterion => value` or a named tuple. Sums, bottlenecks, arrivals, batteries and replenishes take
them.

# What to find
- `path_set`: `:minimal` (default) has one path for each efficient weight, `:complete` at least one, `:maximal` all.
- `rule`: `:walk` (default), `:elementary`, `:no_u_turn` or an [`NgRoute`](@ref).
- `max_arcs`: only paths of at most so many arcs exist.
- `max`: upper limits on sums and arrivals, as pairs `criterion => limit` or a named tuple.
- `best`: one efficient path to the target that is best in this criterion. `count` asks for up to so many, the best
  first, and `below` only for those strictly below a threshold. An empty front with the outcome `:complete` proves that
  there is none. With `ranked=true`, they are the best feasible paths, efficient or not.
- `epsilon`: few paths, such that each efficient weight has one that is within the factor `1 + epsilon` in every sum,
  and no worse otherwise.
- `alternatives`: at most so many efficient paths, with the best in each criterion chosen first. No two share more than
  `overlap` (0.8 by default) of the shorter one's first sum, or of its arcs if there is no sum.

# How to search
- `algorithm`: `:auto` (default), `:bellman`, `:mda` or `:martins`. One that is not known to be right for the instance
  throws an [`UnjustifiedError`](@ref).
- `preprocess`: `false` forbids contracting the graph and using the shortcuts, which a query otherwise does once that
  pays; see [`prepare`](@ref).
- `labels_per_vertex`: a cap for quick rounds. If it drops any label, the outcome is `:heuristic`.
- `max_labels`, `time_limit` in seconds and `max_memory` in bytes stop the search. Memory that weights point to is not
  counted.
- `progress(stats)` sees the [`Stats`](@ref) about 20 times a second, and stops the search by returning `false`.
- `token`: a [`CancelToken`](@ref).

`nothing` stands for an option's default.
"""
function solve(instance::Instance, source::Source=nothing; options...)::Result
    return solve_query(instance, source, Keywords(options))
end

function solve(graph::PathGraph, space::Space, source::Source=nothing; options...)::Result
    return solve_query(Instance(graph, space), source, Keywords(options))
end

function solve_query(instance::Instance, source::Source, keywords::Keywords)::Result
    return Result(instance, checked(run_query(Raw.posp_result, Raw.posp_solve, instance, source, keywords)), keywords)
end

"What a query has made, or the status with which the library refused it."
const Answer{T} = Union{Handle{T},Int32}

checked(answer::Union{Handle,Int32})::Handle = answer isa Handle ? answer : throw(library_error(answer))

"Calls a C function with the parameters of `posp_solve`, and again while the type of the weights has to widen."
function run_query(::Type{T}, call::Function, instance::Instance, source, keywords::Keywords)::Answer{T} where {T}
    id, options = to_source(instance.graph, source, get(keywords, :sources, nothing)), to_options(instance, keywords)
    space = instance.space
    space === nothing && return attempt(T, call, instance, id, options, Watch(keywords), nothing)
    before = fingerprint(space.start)
    start, W = space.start, typeof(space.start)
    while true
        watch = Watch(keywords)
        try
            answer = attempt(T, call, instance, id, options, watch, Host(space, W, start, watch))
            isequal(fingerprint(space.start), before) && return answer
            refuse("a callback changed the start weight in place: extend must return a new weight, " *
                   "as `union` and `w .+ x` do, and `push!` and `w .+= x` do not")
        catch failure
            failure isa OtherType || rethrow()
            start, W = widened(space.start, W, failure.type)
        end
    end
end

"The next start weight and type to try, after a weight of the type `found` where a `W` was expected."
function widened(@nospecialize(start), W::Type, found::Type)::Tuple{Any,Type}
    found == Bool && refuse("a callback returned a Bool in place of a weight like $(brief(start)): " *
                            "for an infeasible path, return `nothing`")
    wider = W == typeof(start) ? promoted(start, found) : nothing
    return wider === nothing ? (start, Any) : (something(wider), found)
end

function attempt(
    ::Type{T}, call::Function, instance::Instance, source::UInt32, options::Options, watch::Watch, @nospecialize(host),
)::Answer{T} where {T}
    # The handle exists before the call, so that no exception can lose what the library has made.
    handle, out = Handle(Ptr{T}(C_NULL), host), Ref{Ptr{T}}(C_NULL)
    start = host === nothing ? C_NULL : start_argument(host.store)
    whole = joined(instance, host, T == Raw.posp_audit)
    status = watched(watch, options) do
        code = GC.@preserve handle call(whole, source, start, options, out)
        handle.pointer = out[]
        code
    end
    free!(whole)
    return status == Raw.POSP_OK ? handle : status
end

start_argument(store::Vector{W}) where {W} = isbitstype(W) ? store : [1]

"The library's instance with the space of `host`, which the caller must keep alive."
function joined(instance::Instance, @nospecialize(host), is_audit::Bool=false)::Handle{Raw.posp_instance}
    space = host === nothing ? C_NULL : to_space(instance.space, host, is_audit)
    return create(Raw.posp_instance, Raw.posp_instance_with_space, instance.handle, space)
end
