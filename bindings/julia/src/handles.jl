# Ownership of the library's objects, and its ways to hand out data.

"Owns a C object. `kept` is what the object's callbacks use until it is freed."
mutable struct Handle{T}
    pointer::Ptr{T}
    kept::Any

    Handle(pointer::Ptr{T}, @nospecialize(kept=nothing)) where {T} = finalizer(free!, new{T}(pointer, kept))
end

for kind in (
    :graph, :space, :criterion, :instance, :options, :token, :result, :paths, :fronts, :advice, :audit, :exploration,
)
    @eval free(pointer::Ptr{Raw.$(Symbol(:posp_, kind))}) = Raw.$(Symbol(:posp_, kind, :_free))(pointer)
end

function free!(handle::Handle)::Nothing
    # Freeing can call back into Julia, and an interrupt must not unwind through the library.
    disable_sigint() do
        pointer, handle.pointer = handle.pointer, C_NULL
        GC.@preserve handle free(pointer)
    end
end

function Base.unsafe_convert(::Type{Ptr{T}}, handle::Handle{T}) where {T}
    handle.pointer == C_NULL && refuse("the object was finalized, or comes from another process")
    return handle.pointer
end

# A second owner of the pointer would outlive the first.
Base.deepcopy_internal(handle::Handle, ::IdDict) = handle

"Calls a C function whose last parameter is its output."
function output(::Type{T}, call::Function, arguments...)::T where {T}
    out = Ref{T}()
    check(call(arguments..., out))
    return out[]
end

"Calls a C function that makes an object."
function create(::Type{T}, call::Function, arguments...; kept=nothing)::Handle{T} where {T}
    return Handle(output(Ptr{T}, call, arguments...), kept)
end

"Frees the handle after `use(handle)`, which may therefore read what the handle lends."
function borrowing(@nospecialize(use::Function), handle::Handle)
    try
        return use(handle)
    finally
        free!(handle)
    end
end

"Calls a C function that copies out a list: once for the length, and once for the items."
function copied_list(::Type{T}, call::Function, arguments...)::Vector{T} where {T}
    items = Vector{T}(undef, output(Csize_t, call, arguments..., C_NULL, 0))
    output(Csize_t, call, arguments..., items, length(items))
    return items
end

load_array(data::Ptr{T}, count::Integer) where {T} = T[unsafe_load(data, index) for index in 1:Int(count)]
load_ids(data::Ptr{UInt32}, count::Integer)::Vector{Int} = from_one(load_array(data, count))
from_one(ids::Vector{UInt32})::Vector{Int} = Int[Int(id) + 1 for id in ids]

"Copies `count` lists that lie one after another; `load(start, length)` copies one."
function load_lists(load::Function, offsets::Ptr{Csize_t}, items::Ptr{T}, count::Integer)::Vector{Vector{Int}} where {T}
    return map(1:Int(count)) do row
        first, stop = unsafe_load(offsets, row), unsafe_load(offsets, row + 1)
        load(items + first * sizeof(T), stop - first)
    end
end

const UNSEEN_BYTES = Threads.Atomic{Int}(0)
const COLLECTION_INTERVAL = 1 << 28

"The collector does not see the library's memory, so a loop of solves would otherwise pile up dead results."
function account(bytes::Integer)::Nothing
    if Threads.atomic_add!(UNSEEN_BYTES, Int(min(bytes, COLLECTION_INTERVAL))) >= COLLECTION_INTERVAL
        UNSEEN_BYTES[] = 0
        GC.gc(false)
    end
    return nothing
end
