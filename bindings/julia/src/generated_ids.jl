# Translates between a generator's ids and the numbers of the part that was explored. `nothing` stands for a result of
# `solve`, whose numbers are the ids.

struct GeneratedIds
    "The id of each number."
    vertices::Vector{Int}
    arcs::Vector{Int}
    "The number of each vertex."
    numbers::Dict{Int,Int}
end

function GeneratedIds(exploration::Handle{Raw.posp_exploration})
    vertices, arcs = map((Raw.posp_exploration_vertex_ids, Raw.posp_exploration_arc_ids)) do lend
        ids = Ref{Ptr{UInt64}}()
        count = output(Csize_t, lend, exploration, ids)
        GC.@preserve exploration Int[id + 1 for id in load_array(ids[], count)]
    end
    return GeneratedIds(vertices, arcs, Dict{Int,Int}(id => number for (number, id) in enumerate(vertices)))
end

vertex_ids(::Nothing, numbers) = numbers
vertex_ids(ids::GeneratedIds, numbers) = ids.vertices[numbers]
arc_ids(::Nothing, numbers) = numbers
arc_ids(ids::GeneratedIds, numbers) = ids.arcs[numbers]
