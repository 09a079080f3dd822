"""
What [`prepare`](@ref) has done. The `outcome` is `:complete`, or else names the limit that stopped it; a later call, or
a query, goes on from there. `stats` has what it cost, and `core_vertices` counts the vertices that are not contracted.
If such queries cannot use shortcuts, those are all the graph's.
"""
struct Preparation
    outcome::Symbol
    stats::Stats
    core_vertices::Int
end

"""
    prepare(instance; threads=0, options...) -> Preparation

Contracts the graph now for queries to a target with these options of [`solve`](@ref), and not only once their searches
have cost as much. It runs on up to `threads` threads, or on all cores for 0. `time_limit`, `max_memory`, `progress`,
`token` and Ctrl-C stop it. See [`Preparation`](@ref).
"""
function prepare(instance::Instance; threads::Integer=0, options...)::Preparation
    keywords, space, out = Keywords(options), instance.space, Ref{Raw.posp_preparation}()
    settings, watch, workers = to_options(instance, keywords), Watch(keywords), to_count(Csize_t, threads, "threads")
    # The library calls none of the space's functions here, so the host need not be kept alive.
    whole = joined(instance, space === nothing ? nothing : Host(space, typeof(space.start), space.start, watch))
    check(watched(() -> Raw.posp_prepare(whole, settings, workers, out), watch, settings))
    done = out[]
    account(done.stats.memory)
    return Preparation(to_symbol(Raw.posp_outcome_name, done.outcome), Stats(done.stats), done.core_vertices)
end
