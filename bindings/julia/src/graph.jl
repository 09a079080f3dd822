"""
    PathGraph(vertex_count, tails, heads)
    PathGraph(matrix::SparseMatrixCSC)

A directed graph that never changes. Arc `a` leads from `tails[a]` to `heads[a]`; loops and parallel arcs are allowed.

A square sparse matrix gives an arc from `i` to `j` for each stored entry `matrix[i, j]`, stored zeros too. Arc `a` has
the value `nonzeros(matrix)[a]`.

The fields `vertex_count`, `arc_count`, `tails` and `heads` are there to be read.
"""
struct PathGraph
    vertex_count::Int
    arc_count::Int
    tails::Vector{Int}
    heads::Vector{Int}
    handle::Handle{Raw.posp_graph}

    function PathGraph(vertex_count::Integer, tails::AbstractVector, heads::AbstractVector)
        if length(tails) != length(heads)
            throw(DimensionMismatch("there are $(length(tails)) tails, but $(length(heads)) heads"))
        end
        vertices = to_count(Int32, vertex_count, "vertex_count")
        from, to = to_ids(tails, "tails", vertices), to_ids(heads, "heads", vertices)
        handle = create(Raw.posp_graph, Raw.posp_graph_new, vertices, length(from), from, to)
        return new(vertices, length(from), from_one(from), from_one(to), handle)
    end

    function PathGraph(handle::Handle{Raw.posp_graph})
        vertices = output(UInt32, Raw.posp_graph_vertex_count, handle)
        arcs, tails = output(UInt32, Raw.posp_graph_arc_count, handle), Ref{Ptr{UInt32}}()
        heads = output(Ptr{UInt32}, Raw.posp_graph_ends, handle, tails)
        return GC.@preserve handle new(vertices, arcs, load_ids(tails[], arcs), load_ids(heads, arcs), handle)
    end
end

function PathGraph(matrix::SparseMatrixCSC)
    rows, columns = size(matrix)
    rows == columns || throw(DimensionMismatch("the matrix must be square, but is $rows×$columns"))
    tails, heads, _ = findnz(matrix)
    return PathGraph(rows, tails, heads)
end

to_vertex(graph::PathGraph, vertex, what::String)::UInt32 = to_id(vertex, what, graph.vertex_count)

counted(count::Integer, one::String, many::String=one * "s")::String = "$count $(count == 1 ? one : many)"

function Base.show(io::IO, graph::PathGraph)
    print(io, "PathGraph(", counted(graph.vertex_count, "vertex", "vertices"), ", ")
    print(io, counted(graph.arc_count, "arc"), ")")
end
