"""
    solve_batch(instance, queries; threads=0, options...) -> Vector{Result}

Solves many queries, each a source or a pair `source => target`, with the options of [`solve`](@ref). Limits hold for
each query. The first query that fails throws. Sources alone with the option `targets` give a matrix, a result for each
of its rows.

The library runs them on up to `threads` threads of its own, or on all cores for 0. Julia code cannot run there, so an
instance with a [`Space`](@ref) is solved query by query; to do that in parallel, call `solve` from Julia's threads.
"""
function solve_batch(instance::Instance, queries; threads::Integer=0, options...)::Vector{Result}
    results = Result[]
    run_batch((_, result) -> push!(results, result), nothing, instance, queries, threads, Keywords(options))
    return results
end

"""
    solve_each(f, instance, queries; threads=0, on_error=nothing, options...)

Like [`solve_batch`](@ref), but keeps no results: it calls `f(index, result)` in the order of the queries. With
`on_error`, a query that fails calls `on_error(index, exception)` and the batch goes on. Either function ends the batch
by returning `false`. An exception from a callback always ends it.
"""
function solve_each(f, instance::Instance, queries; threads::Integer=0, on_error=nothing, options...)::Nothing
    return run_batch(f, on_error, instance, queries, threads, Keywords(options))
end

function run_batch(
    @nospecialize(each), @nospecialize(on_error), instance::Instance, @nospecialize(queries), threads::Integer,
    keywords::Keywords,
)::Nothing
    sources, targets = to_queries(instance.graph, queries, get(keywords, :target, nothing))
    options, watch, workers = to_options(instance, keywords), Watch(keywords), to_count(Csize_t, threads, "threads")
    watch.deliver = function (index::Int, answer::Answer{Raw.posp_result})
        answer isa Handle && return each(index, Result(instance, answer, with_target(keywords, targets[index])))
        failure = library_error(answer, index)
        return on_error === nothing ? throw(failure) : on_error(index, failure)
    end
    instance.space === nothing || return run_in_turn(watch.deliver, instance, sources, targets, keywords)
    deliver = @cfunction(on_delivery, Int32, (Ref{Watch}, Csize_t, Int32, Ptr{Raw.posp_result}))
    status = watched(watch, options) do
        count, user = length(sources), pointer_from_objref(watch)
        Raw.posp_solve_each(instance.handle, sources, targets, count, C_NULL, options, workers, deliver, user)
    end
    check(status)
    return nothing
end

function to_queries(graph::PathGraph, queries, default_target)::Tuple{Vector{UInt32},Vector{UInt32}}
    queries isa Pair && refuse("queries must be a collection, such as [$(brief(queries))]")
    sources, targets = UInt32[], UInt32[]
    for (index, query) in enumerate(queries)
        place = "query $index"
        source, target = query isa Number ? (query, default_target) : to_pair(query, place, "`source => target`")
        push!(sources, to_vertex(graph, source, "$place: source"))
        push!(targets, target === nothing ? Raw.POSP_ALL_VERTICES : to_vertex(graph, target, "$place: target"))
    end
    return sources, targets
end

"The keywords of one query of a batch."
function with_target(keywords::Keywords, target::UInt32)::Keywords
    return push!(copy(keywords), :target => target == Raw.POSP_ALL_VERTICES ? nothing : Int(target) + 1)
end

"A batch with a space. Each query has a host of its own, so that a result keeps only its own weights alive."
function run_in_turn(
    @nospecialize(deliver), instance::Instance, sources::Vector{UInt32}, targets::Vector{UInt32}, keywords::Keywords,
)::Nothing
    progress, goes_on = get(keywords, :progress, nothing), Ref(true)
    # As in the library's batches, one `false` cancels the queries that are left too.
    progress === nothing || (keywords[:progress] = stats -> goes_on[] = goes_on[] && progress(stats) !== false)
    for (index, (source, target)) in enumerate(zip(sources, targets))
        answer = run_query(Raw.posp_result, Raw.posp_solve, instance, source + 1, with_target(keywords, target))
        deliver(index, answer) === false && break
    end
end
