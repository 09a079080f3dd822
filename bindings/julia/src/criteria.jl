"""
The data of a built-in criterion, for an [`Instance`](@ref), which checks them against its graph.

Integers are added exactly. So are floats that are all decimals of at most 9 places and 15 digits: 1.1 + 2.2 is 3.3. Any
others are added as `Float64`, and so are these where a kind has `binary_floats=true`.

The kinds are [`SumCriterion`](@ref), [`BottleneckCriterion`](@ref), [`SetCriterion`](@ref),
[`IntervalCriterion`](@ref), [`ArrivalCriterion`](@ref), [`BatteryCriterion`](@ref), [`ReplenishCriterion`](@ref),
[`BestCriterion`](@ref) and [`TableCriterion`](@ref).
"""
struct Criterion{Kind}
    handle::Handle{Raw.posp_criterion}
end

const SumCriterion = Criterion{:sum}
const BottleneckCriterion = Criterion{:bottleneck}
const SetCriterion = Criterion{:set}
const IntervalCriterion = Criterion{:interval}
const ArrivalCriterion = Criterion{:arrival}
const BatteryCriterion = Criterion{:battery}
const ReplenishCriterion = Criterion{:replenish}
const BestCriterion = Criterion{:best}
const TableCriterion = Criterion{:table}

Base.show(io::IO, ::Criterion{Kind}) where {Kind} = print(io, uppercasefirst(string(Kind)), "Criterion(…)")

new_criterion(call::Function, arguments...) = create(Raw.posp_criterion, call, arguments...)

function set_number(call::Function, handle::Handle, @nospecialize(value), what::String)::Nothing
    value === nothing || check(call(handle, to_number(value, what)))
    return nothing
end

function with_arithmetic(handle::Handle, @nospecialize(binary_floats))::Handle
    check(Raw.posp_criterion_set_binary_floats(handle, to_flag(binary_floats, "binary_floats")))
    return handle
end

"The corners of a piecewise linear function, as one list of numbers."
function to_points(@nospecialize(points), what::String)::Vector{Float64}
    pairs = [to_pair(point, "a point of $what", "two numbers") for point in points]
    return [to_real(number, "a coordinate of $what") for pair in pairs for number in pair]
end

"""
    SumCriterion(values; start=0, max=nothing, final_min=nothing, vertex_values=nothing, binary_floats=false)

Adds each arc's value, which may be negative; less is better. A path is infeasible above `max` after any arc, and below
`final_min` at the target. `vertex_values` has a value for each vertex, which is added at each visit, those to the
path's ends included.
"""
function SumCriterion(
    values::AbstractVector; start=nothing, max=nothing, final_min=nothing,
    vertex_values::Union{AbstractVector,Nothing}=nothing, binary_floats=false,
)
    handle = new_criterion(Raw.posp_criterion_new_sum, to_numbers(values, "values"))
    set_number(Raw.posp_criterion_set_start, handle, start, "start")
    set_number(Raw.posp_criterion_set_max, handle, max, "max")
    set_number(Raw.posp_criterion_set_final_min, handle, final_min, "final_min")
    if vertex_values !== nothing
        check(Raw.posp_criterion_set_vertex_values(handle, to_numbers(vertex_values, "vertex_values")))
    end
    return SumCriterion(with_arithmetic(handle, binary_floats))
end

"""
    BottleneckCriterion(values)

Takes the least value of the path's arcs; more is better. The path without arcs has `Inf`.
"""
function BottleneckCriterion(values::AbstractVector)
    return BottleneckCriterion(new_criterion(Raw.posp_criterion_new_bottleneck, to_numbers(values, "values")))
end

"""
    SetCriterion(sets)

Unites the arcs' collections of integers from 0; a subset is better. A path's value is a `Set{Int}`.
"""
function SetCriterion(sets::AbstractVector)
    members(arc, set) = UInt64[to_count(Int, member, "a member of sets[$arc]") for member in set]
    offsets, ids = flatten(UInt64, Vector{UInt64}[members(arc, set) for (arc, set) in enumerate(sets)])
    return SetCriterion(new_criterion(Raw.posp_criterion_new_set, offsets, length(sets), ids, length(ids)))
end

"""
    IntervalCriterion(centres, half_widths; alpha=-1, beta=1, binary_floats=false)

Adds intervals. Better is less in both `centre + alpha * half_width` and `centre + beta * half_width`, where
`-1 <= alpha <= beta <= 1`. A path's value is a named tuple of `centre` and `half_width`.
"""
function IntervalCriterion(
    centres::AbstractVector, half_widths::AbstractVector; alpha::Real=-1, beta::Real=1, binary_floats=false,
)
    numbers = to_numbers(centres, "centres"), to_numbers(half_widths, "half_widths")
    handle = new_criterion(Raw.posp_criterion_new_interval, numbers..., alpha, beta)
    return IntervalCriterion(with_arithmetic(handle, binary_floats))
end

"""
    ArrivalCriterion(travel_times; start=0, windows=(), profiles=(), binary_floats=false)

The time of arrival; less is better.

- `windows` has pairs `vertex => (opens, closes)`, or a tuple for each vertex. A path waits until the window opens, and
  is infeasible after it closes.
- `profiles` has pairs `arc => [(departure, travel_time), ...]`, which replace an arc's travel time by a function that
  is linear between these points and constant outside. Leaving later must never arrive earlier.
"""
function ArrivalCriterion(travel_times::AbstractVector; start=nothing, windows=(), profiles=(), binary_floats=false)
    handle = new_criterion(Raw.posp_criterion_new_arrival, to_numbers(travel_times, "travel_times"))
    set_number(Raw.posp_criterion_set_start, handle, start, "start")
    for (vertex, window) in to_entries(windows)
        what = "the window of vertex $vertex"
        opens, closes = (to_numbers(Any[time], what) for time in to_pair(window, what, "(opens, closes)"))
        check(Raw.posp_criterion_add_windows(handle, [to_id(vertex, "a window's vertex")], 1, opens, closes))
    end
    for (arc, profile) in to_entries(profiles)
        points = to_points(profile, "the profile of arc $arc")
        check(Raw.posp_criterion_add_profile(handle, to_id(arc, "a profile's arc"), points, length(points) ÷ 2))
    end
    return ArrivalCriterion(with_arithmetic(handle, binary_floats))
end

"""
    BatteryCriterion(consumptions; capacity, start=capacity, chargers=(), binary_floats=false)

A battery's charge; more is better. Each arc subtracts its consumption, which may be negative. The charge is capped at
`capacity`, and infeasible at 0 or less. `chargers` has pairs `arc => (curve, time)`: such an arc charges for `time`
along the curve `[(time, charge), ...]`.
"""
function BatteryCriterion(consumptions::AbstractVector; capacity::Real, start=nothing, chargers=(), binary_floats=false)
    numbers = to_numbers(consumptions, "consumptions")
    handle = new_criterion(Raw.posp_criterion_new_battery, numbers, to_number(capacity, "capacity"))
    set_number(Raw.posp_criterion_set_start, handle, start, "start")
    for (arc, charger) in to_entries(chargers)
        what = "the charger of arc $arc"
        curve, time = to_pair(charger, what, "(curve, time)")
        points, time = to_points(curve, what), to_real(time, "the time of $what")
        check(Raw.posp_criterion_add_charger(handle, to_id(arc, "a charger's arc"), points, length(points) ÷ 2, time))
    end
    return BatteryCriterion(with_arithmetic(handle, binary_floats))
end

"""
    ReplenishCriterion(values; limit, resets=(), binary_floats=false)

A load; less is better. Each arc adds its value, and `limit` or more is infeasible. An arc in `resets` then leaves just
its own value.
"""
function ReplenishCriterion(values::AbstractVector; limit::Real, resets=(), binary_floats=false)
    numbers, arcs = to_numbers(values, "values"), to_ids(resets, "resets")
    handle = new_criterion(Raw.posp_criterion_new_replenish, numbers, to_number(limit, "limit"), arcs, length(arcs))
    return ReplenishCriterion(with_arithmetic(handle, binary_floats))
end

"""
    BestCriterion(vertex_values)

Takes the greatest value of the vertices visited, the source included; more is better.
"""
function BestCriterion(vertex_values::AbstractVector)
    return BestCriterion(new_criterion(Raw.posp_criterion_new_best, to_numbers(vertex_values, "vertex_values")))
end

"""
    TableCriterion(maps; elements, below=(), start=1)

A finite partial order on `1:elements`; lower is better. `below` has pairs of a lower and a higher element. Arc `a`
turns element `e` into `maps[a][e]`, where `nothing` is infeasible.
"""
function TableCriterion(maps::AbstractVector; elements::Integer, below=(), start::Integer=1)
    count, images = to_count(Int32, elements, "elements"), UInt32[]
    for (arc, map) in enumerate(maps)
        length(map) == count || throw(DimensionMismatch("maps[$arc] has $(length(map)) entries, but needs $count"))
        for (element, image) in enumerate(map)
            push!(images, image === nothing ? Raw.POSP_NO_ELEMENT : to_id(image, "maps[$arc][$element]", count))
        end
    end
    pairs = [to_pair(pair, "an item of below", "(lower, higher)") for pair in below]
    order = UInt32[to_id(element, "an element in below", count) for pair in pairs for element in pair]
    handle = new_criterion(Raw.posp_criterion_new_table, count, order, length(pairs), images, length(images))
    set_number(Raw.posp_criterion_set_start, handle, to_id(start, "start", count), "start")
    return TableCriterion(handle)
end
