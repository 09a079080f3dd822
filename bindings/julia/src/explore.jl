"""
    explore(generator, source; target=nothing, options...) -> Result

Finds the efficient paths in a [`GraphGenerator`](@ref), which is asked for as much of its graph as they need and may be
endless. Without a `target` that is every vertex within the option `max`.

The options are those of [`solve`](@ref), but for `sources`, `targets`, `any_target`, `round_trip` and an `NgRoute`. The
[`Result`](@ref) and its paths have the generator's ids. Its `instance` is the part that was explored, with numbers of
its own. An exception in a callback, or Ctrl-C, ends the search and is thrown unchanged.
"""
function explore(generator::GraphGenerator, source; target=nothing, options...)::Result
    return explore_query(generator, source, target, Keywords(options))
end

function explore_query(generator::GraphGenerator, source, target, keywords::Keywords)::Result
    for name in (:sources, :targets)
        get(keywords, name, nothing) === nothing || refuse("explore has one source and one target, and takes no $name")
    end
    from = to_generated_id(source, "source")
    to = target === nothing ? C_NULL : Ref(to_generated_id(target, "target"))
    # The options need an instance only for the names of its criteria.
    options = to_options(Instance(PathGraph(1, Int[], Int[]), (name => Int[] for name in generator.names)...), keywords)
    host = GeneratorHost(generator, Watch(keywords))
    # The handle exists before the call, so that no exception can lose what the library has made.
    return borrowing(Handle(Ptr{Raw.posp_exploration}(C_NULL))) do exploration
        raw, out = Ref(to_generator(host)), Ref{Ptr{Raw.posp_exploration}}(C_NULL)
        status = watched(host.watch, options) do
            code = GC.@preserve host Raw.posp_explore(raw, from, to, options, out)
            exploration.pointer = out[]
            code
        end
        check(status)
        result = create(Raw.posp_result, Raw.posp_exploration_result, exploration)
        Result(explored_part(exploration, generator), result, keywords, GeneratedIds(exploration))
    end
end

function explored_part(exploration::Handle{Raw.posp_exploration}, generator::GraphGenerator)::Instance
    handle = create(Raw.posp_instance, Raw.posp_exploration_instance, exploration)
    part = Instance(handle, PathGraph(create(Raw.posp_graph, Raw.posp_instance_graph, handle)), nothing)
    copyto!(part.names, generator.names)  # The library's generators have no names.
    return part
end
