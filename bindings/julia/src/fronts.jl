# Reads a result's fronts in bulk.

const Fronts = Handle{Raw.posp_fronts}

"Calls `read(fronts, row_count)` on the front of a vertex, or on all fronts for `POSP_ALL_VERTICES`."
function reading(@nospecialize(read::Function), result::Result, vertex::UInt32)
    owner = result.handle
    return borrowing(create(Raw.posp_fronts, Raw.posp_result_fronts, owner, vertex; kept=owner.kept)) do fronts
        read(fronts, Int(output(Csize_t, Raw.posp_fronts_row_count, fronts)))
    end
end

function load_numbers(numbers::Raw.posp_numbers)::Numbers
    return load_array(Ptr{numbers.kind == Raw.POSP_NUMBER_INT ? Int64 : Float64}(numbers.data), numbers.length)
end

function load_column(column::Raw.posp_column, kind::Symbol, rows::Int)::Vector
    kind == :set && return Set{Int}[Set(ids) for ids in load_lists(load_array, column.offsets, column.ids, rows)]
    numbers = load_numbers(column.numbers)
    kind == :table && return numbers .+ 1
    kind == :interval && return map((c, h) -> (centre=c, half_width=h), numbers, load_numbers(column.half_widths))
    column.unbounded == C_NULL && return numbers
    return Union{eltype(numbers),Float64}[unsafe_load(column.unbounded, row) == 1 ? Inf : numbers[row] for row in 1:rows]
end

"A column for each criterion, from `posp_fronts_values`, `posp_fronts_ideal` or `posp_fronts_nadir`."
function load_columns(call::Function, result::Result, fronts::Fronts, rows::Int)::Vector{Vector}
    column(index, kind) = load_column(output(Raw.posp_column, call, fronts, index - 1), kind, rows)
    return Vector[column(index, kind) for (index, kind) in enumerate(result.instance.kinds)]
end

row_of(columns::Vector{Vector}, row::Int)::Tuple = (Any[column[row] for column in columns]...,)

function load_weights(store::Vector{W}, fronts::Fronts, rows::Int)::Vector{W} where {W}
    data = output(Ptr{Cvoid}, Raw.posp_fronts_weights, fronts)
    return W[load_weight(store, data + row * stored_size(W)) for row in 0:rows-1]
end

function load_proved(fronts::Fronts, rows::Int)::Vector{Bool}
    return load_array(output(Ptr{UInt8}, Raw.posp_fronts_proved, fronts), rows)
end

function load_paths(call::Function, fronts::Fronts, rows::Int)::Vector{Vector{Int}}
    offsets = Ref{Ptr{Csize_t}}()
    ids = output(Ptr{UInt32}, call, fronts, offsets)
    return load_lists(load_ids, offsets[], ids, rows)
end

"""
    front(result, vertex=result.target) -> Vector{Path}

The efficient paths to a vertex: a [`Path`](@ref) for each weight, the best first by the built-in criteria in their
order. It is empty if the vertex is out of reach. If the solve had targets, only those have fronts. With
`any_target`, `front(result)` is the one front.
"""
function front(result::Result, vertex=result.target)::Vector{<:Path}
    is_unmet(result, vertex) && return Path{Tuple}[]
    id, host = front_vertex(result, vertex), result.handle.kept
    return reading(result, id) do fronts, rows
        columns = load_columns(Raw.posp_fronts_values, result, fronts, rows)
        values = Tuple[row_of(columns, row) for row in 1:rows]
        weights = host === nothing ? values : load_weights(host.store, fronts, rows)
        arcs, vertices = (load_paths(call, fronts, rows) for call in (Raw.posp_fronts_arcs, Raw.posp_fronts_vertices))
        map!(path -> arc_ids(result.ids, path), arcs, arcs)
        map!(path -> vertex_ids(result.ids, path), vertices, vertices)
        to_paths(weights, values, arcs, vertices, load_proved(fronts, rows), result, id)
    end
end

function to_paths(weights::Vector{W}, values, arcs, vertices, proved, result::Result, vertex::UInt32) where {W}
    return Path{W}[
        Path{W}(weights[row], values[row], arcs[row], vertices[row], proved[row], result, (vertex, row - 1))
        for row in eachindex(weights)
    ]
end

"""
    front_vertices(result) -> Vector{Int}

The vertices that have a front: the targets in their order, even if they are out of reach, or else every vertex that has
a path. With `any_target`, there is only [`ANY_TARGET`](@ref).
"""
function front_vertices(result::Result)::Vector{Int}
    numbers = copied_list(UInt32, Raw.posp_result_front_vertices, result.handle)
    return vertex_ids(result.ids, map(from_front_id, numbers))
end

"""
    front_table(result[, vertex]) -> NamedTuple

All fronts, or that of one vertex, as columns with a row for each entry. It builds no paths, so it suits large results.
The columns are `vertex`, `is_proved`, `weight` if there is a space, and one for each criterion under its name. A
criterion whose name is empty or one of those has `criterion_1`, `criterion_2` and so on, by its position.
"""
function front_table(result::Result, vertex=nothing)::NamedTuple
    is_unmet(result, vertex) && return map(empty, front_table(result, result.source))
    host = result.handle.kept
    return reading(result, vertex === nothing ? Raw.POSP_ALL_VERTICES : front_vertex(result, vertex)) do fronts, rows
        vertices = vertex_ids(result.ids, load_row_vertices(fronts))
        table = Pair{Symbol,Vector}[:vertex => vertices, :is_proved => load_proved(fronts, rows)]
        host === nothing || push!(table, :weight => load_weights(host.store, fronts, rows))
        taken = [Symbol(""); map(first, table)]
        for (index, column) in enumerate(load_columns(Raw.posp_fronts_values, result, fronts, rows))
            name = result.instance.names[index]
            push!(table, (name in taken ? Symbol(:criterion_, index) : name) => column)
        end
        (; table...)
    end
end

function load_row_vertices(fronts::Fronts)::Vector{Int}
    vertices, offsets = Ref{Ptr{UInt32}}(), Ref{Ptr{Csize_t}}()
    count = output(Csize_t, Raw.posp_fronts_index, fronts, vertices, offsets)
    ids, ends = map(from_front_id, load_array(vertices[], count)), load_array(offsets[], count + 1)
    return [ids[index] for index in eachindex(ids) for _ in ends[index]+1:ends[index+1]]
end

"""
    ideal(result, vertex=result.target)

A tuple with the best value of a front in each built-in criterion, or `nothing` if the front is empty.
"""
ideal(result::Result, vertex=result.target) = extreme(Raw.posp_fronts_ideal, result, vertex)

"""
    nadir(result, vertex=result.target)

A tuple with the worst value of a front in each built-in criterion, or `nothing` if the front is empty.
"""
nadir(result::Result, vertex=result.target) = extreme(Raw.posp_fronts_nadir, result, vertex)

function extreme(call::Function, result::Result, vertex)::Union{Tuple,Nothing}
    is_unmet(result, vertex) && return nothing
    return reading(result, front_vertex(result, vertex)) do fronts, rows
        rows == 0 ? nothing : row_of(load_columns(call, result, fronts, 1), 1)
    end
end
