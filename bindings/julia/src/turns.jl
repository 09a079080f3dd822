"""
    Turn(from, to; values=(), forbidden=false)

What happens when a path takes the arc `to` right after the arc `from`, for [`with_turns`](@ref). No path may do so if
it is `forbidden`. `values` has pairs `criterion => value` or is a named tuple; they apply between the two arcs, as an
arc with these values would. Sums, bottlenecks, arrivals, batteries and replenishes take them.
"""
struct Turn
    from::Int
    to::Int
    values::Any
    forbidden::Bool
end

function Turn(from::Integer, to::Integer; values=(), forbidden=false)
    return Turn(to_id(from, "from") + 1, to_id(to, "to") + 1, values, to_flag(forbidden, "forbidden") == 1)
end

function Base.show(io::IO, turn::Turn)
    keywords = [turn.values === () ? [] : "values=$(brief(turn.values))"; turn.forbidden ? "forbidden=true" : []]
    print(io, "Turn(", turn.from, ", ", turn.to, isempty(keywords) ? "" : "; ", join(keywords, ", "), ")")
end

"""
    with_turns(instance, turns) -> Instance

The instance with this collection of [`Turn`](@ref)s as well. Of two for the same arcs, the later counts. Ids stay as
they are. A path may pass a vertex twice to get round a ban.
"""
function with_turns(instance::Instance, turns)::Instance
    turns isa Turn && return with_turns(instance, [turns])
    raw, lists = Raw.posp_turn[], Vector{Raw.posp_criterion_value}[]
    GC.@preserve lists begin
        for (index, turn) in enumerate(turns)
            turn isa Turn || refuse("turns[$index] must be a Turn, but is $(brief(turn))")
            from, to = (to_id(arc, "an arc of turns[$index]", instance.graph.arc_count) for arc in (turn.from, turn.to))
            values = last(push!(lists, to_values(instance, turn.values, "the value of turns[$index]")))
            push!(raw, Raw.posp_turn(from, to, turn.forbidden, pointer(values), length(values)))
        end
        return derive(instance, Raw.posp_instance_with_turns, raw, length(raw))
    end
end
