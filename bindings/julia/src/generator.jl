# A graph that the caller makes as the search goes, and its callbacks.

"""
    GraphGenerator(arcs, criteria; bound=nothing, vertex_count=nothing)

A graph that is never held whole, for [`explore`](@ref). Its criteria are sums of values that are not negative;
`criteria` has their names, or is just their number. Vertices and arcs are any `Int` from 1 on.

- `arcs(vertex)` returns a collection or an iterator with `(head, arc, values)` for each arc out of the vertex. There
  is a value for each criterion. The id `arc` is only handed back, and arcs may share one.
- `bound(vertex, target)` returns, for each criterion, at most what any way to the target adds, or `nothing` if there is
  no way. It keeps the search narrow.
- `vertex_count` makes any higher vertex an error.

A search calls each function once at most for each vertex.
"""
struct GraphGenerator
    arcs::Any
    bound::Any
    names::Vector{Symbol}
    vertex_count::Int

    function GraphGenerator(arcs, criteria; bound=nothing, vertex_count=nothing)
        require_callable(arcs, :arcs)
        bound === nothing || require_callable(bound, :bound)
        count = to_count(Int, something(vertex_count, typemax(Int)), "vertex_count")
        count > 0 || refuse("a generator needs at least one vertex")
        names = to_criterion_names(criteria)
        isempty(names) && refuse("a generator needs a criterion")
        return new(arcs, bound, names, count)
    end
end

function to_criterion_names(@nospecialize(criteria))::Vector{Symbol}
    is_integer(criteria) && return fill(Symbol(""), to_count(Int32, criteria, "criteria"))
    are_names = criteria isa Union{Tuple,AbstractVector} && all(name -> name isa Name, criteria)
    are_names || refuse("criteria must be a list of names or an integer, but is $(brief(criteria))")
    return Symbol[Symbol(name) for name in criteria]
end

function Base.show(io::IO, generator::GraphGenerator)
    print(io, "GraphGenerator(", counted(length(generator.names), "criterion", "criteria"), ")")
end

"A generator's id from 1 as the library's from 0, which its messages count from 1 again."
function to_generated_id(value, what::String)::UInt64
    is_integer(value) && 1 <= value <= typemax(Int) && return value - 1
    refuse("$what must be an integer from 1 to $(typemax(Int)), but is $(brief(value))")
end

function to_generated_values(values, what::String)::Numbers
    values isa Union{Real,Tuple,AbstractVector} ||
        refuse("$what must be a number, or a tuple or vector of numbers, but is $(brief(values))")
    return to_numbers(Any[value for value in (values isa Real ? (values,) : values)], what)
end

"A generator during one call."
mutable struct GeneratorHost
    generator::GraphGenerator
    watch::Watch
end

function add_arcs!(out::Ptr{Raw.posp_arcs}, arcs, vertex::Int)::Bool
    for item in arcs
        item isa Tuple{Any,Any,Any} ||
            refuse("an arc out of vertex $vertex must be (head, arc, values), but is $(brief(item))")
        head, arc = to_generated_id(item[1], "an arc's head"), to_generated_id(item[2], "an arc's id")
        check(Raw.posp_arcs_add(out, head, arc, to_generated_values(item[3], "an arc's values")))
    end
    return true
end

function on_arcs(host::GeneratorHost, id::UInt64, out::Ptr{Raw.posp_arcs})::Int32
    return @guarded host.watch add_arcs!(out, host.generator.arcs(Int(id) + 1), Int(id) + 1)
end

function store_bound!(out::Ptr{Float64}, generator::GraphGenerator, vertex::Int, target::Int)::Bool
    least = generator.bound(vertex, target)
    least === nothing && return false
    bounds, needed = to_generated_values(least, "a bound"), length(generator.names)
    length(bounds) == needed ||
        throw(DimensionMismatch("vertex $vertex: its bound has $(length(bounds)) values, but needs $needed"))
    foreach(criterion -> unsafe_store!(out, bounds[criterion], criterion), 1:needed)
    return true
end

function on_arc_bound(host::GeneratorHost, id::UInt64, target::UInt64, out::Ptr{Float64})::Int32
    return @guarded host.watch store_bound!(out, host.generator, Int(id) + 1, Int(target) + 1)
end

"The C generator that calls back into `host`, which the caller must keep alive."
function to_generator(host::GeneratorHost)::Raw.posp_generator
    generator = host.generator
    arcs = @cfunction(on_arcs, Int32, (Ref{GeneratorHost}, UInt64, Ptr{Raw.posp_arcs}))
    bound = @cfunction(on_arc_bound, Int32, (Ref{GeneratorHost}, UInt64, UInt64, Ptr{Float64}))
    return Raw.posp_generator(
        length(generator.names),
        generator.vertex_count,
        arcs,
        generator.bound === nothing ? C_NULL : bound,
        pointer_from_objref(host),
    )
end
