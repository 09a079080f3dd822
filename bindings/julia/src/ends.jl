# The sources and targets of a query, and the values that they and turns have.

"""
The vertex of the one front of a query with `any_target=true`, in `result.target`, [`front_vertices`](@ref) and
[`front_table`](@ref). It is 0, which no real vertex is.
"""
const ANY_TARGET = 0

from_front_id(id::UInt32)::Int = id == Raw.POSP_ANY_TARGET ? ANY_TARGET : Int(id) + 1

"Pairs `criterion => value`, in any form that `to_entries` takes. `nothing` is no value."
function to_values(instance::Instance, @nospecialize(values), what::String)::Vector{Raw.posp_criterion_value}
    values isa Union{Pair,Tuple,NamedTuple,AbstractVector,AbstractDict,Base.Generator} ||
        refuse("$what must have pairs `criterion => value`, but is $(brief(values))")
    found = Raw.posp_criterion_value[]
    for (criterion, value) in to_entries(values)
        index = criterion_index(instance, criterion)
        value === nothing && continue
        value isa Real || to_real(value, "$what in $(brief(criterion))")
        push!(found, Raw.posp_criterion_value(index, to_number(value, what)))
    end
    return found
end

"The option `sources` or `targets` as pairs `vertex => values`; none if it is not given."
function end_entries(@nospecialize(ends), name::Symbol)::Vector{Pair{Any,Any}}
    ends === nothing && return []
    ends isa Pair && return [ends]
    applicable(iterate, ends) || refuse("$name must be a collection of vertices, but is $(brief(ends))")
    entries = Pair{Any,Any}[entry isa Pair ? entry : entry => () for entry in ends]
    # The library would take no targets to mean all vertices.
    return isempty(entries) ? refuse("$name must have at least one vertex") : entries
end

function add_ends!(add::Function, options::Handle, instance::Instance, @nospecialize(ends), name::Symbol)::Nothing
    for (index, (vertex, given)) in enumerate(end_entries(ends, name))
        id = to_vertex(instance.graph, vertex, "$name[$index]")
        values = to_values(instance, given, "the $(name == :sources ? "start" : "end") of $name[$index]")
        check(add(options, id, values, length(values)))
    end
end

"A query's source may be left out if it has the option `sources`."
const Source = Union{Integer,Nothing}

"The library's source of a query: the one that is given, or else the first of `sources`."
function to_source(graph::PathGraph, source::Source, @nospecialize(sources))::UInt32
    source === nothing || return to_vertex(graph, source, "source")
    sources === nothing && refuse("a query needs a source, or the option sources")
    return to_vertex(graph, first(end_entries(sources, :sources)).first, "sources[1]")
end

"The distinct vertices of ends that have been checked."
end_vertices(@nospecialize(ends), name::Symbol)::Vector{Int} = unique!(Int[first(e) for e in end_entries(ends, name)])
