"""
    save_index(path, instance)

Writes an index file: the graph, the criteria, the turns, the metadata, and as much as has been contracted. Call
[`prepare`](@ref) first. A [`Space`](@ref) is not saved, but what was contracted for one is.

A file at the path is replaced only once the new one is whole. Throws a `Base.IOError` if it cannot be written.
"""
function save_index(path::AbstractString, instance::Instance)::Nothing
    check(Raw.posp_instance_save(instance.handle, String(path)))
    return nothing
end

"""
    open_index(path) -> Instance

Reads a file of [`save_index`](@ref), of another language or of `posp index`. [`with_space`](@ref) adds a space. Ids
count from 1, whoever wrote the file: vertex 0 of C is vertex 1 here.

Throws a `Base.IOError` if the file cannot be read, and an `ArgumentError` if it is no index, damaged, or of a later
version.
"""
function open_index(path::AbstractString)::Instance
    handle = create(Raw.posp_instance, Raw.posp_instance_open, String(path))
    account(filesize(path))
    return Instance(handle, PathGraph(create(Raw.posp_graph, Raw.posp_instance_graph, handle)), nothing)
end

"""
    with_metadata(instance, metadata) -> Instance

The instance with a string or a vector of bytes that [`save_index`](@ref) keeps, such as the names of its vertices. The
two share the rest, and their contraction. [`index_metadata`](@ref) reads it.
"""
function with_metadata(instance::Instance, metadata::AbstractVector{UInt8})::Instance
    return derive(instance, Raw.posp_instance_with_metadata, collect(metadata), length(metadata))
end

with_metadata(instance::Instance, text::AbstractString)::Instance = with_metadata(instance, codeunits(String(text)))

"""
    index_metadata(instance) -> Vector{UInt8}

A copy of the bytes of [`with_metadata`](@ref); empty by default. `posp index` writes a JSON object there, with the
names that its input had.
"""
index_metadata(instance::Instance)::Vector{UInt8} = copied_list(UInt8, Raw.posp_instance_metadata, instance.handle)
