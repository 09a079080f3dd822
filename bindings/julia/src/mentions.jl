# The library's texts with ids from 1, and those ids as data.

"""
An id, a length or a name in the message of an exception; see [`mentions`](@ref). Its fields are:

- `role`: `:vertex`, `:arc`, `:criterion`, `:query`, `:element`, `:point`, `:lane` or `:index` for an id; `:length` and
  `:needed_length` for a list of the wrong length; `:option` or `:argument` for a name.
- `id`: the id, from 1, or the length; 0 for a name.
- `span`: `failure.msg[span]` spells it, as the digits alone or as the name with spaces for underscores.
"""
struct Mention
    role::Symbol
    id::Int
    span::UnitRange{Int}
end

const ID_ROLES = (:vertex, :arc, :criterion, :query, :element, :point, :lane, :index)

"Copies a text of the library behind `prefix`, and counts the ids in it from 1."
function renumbered(text::Cstring, found::Vector{Raw.posp_mention}, prefix::String="")::Tuple{String,Vector{Mention}}
    bytes, out, about, done = codeunits(unsafe_string(text)), IOBuffer(), Mention[], 0
    print(out, prefix)
    for mention in found
        role = Symbol(unsafe_string(Raw.posp_role_name(mention.role)))
        id = Int128(mention.id) + (role in ID_ROLES)
        write(out, bytes[done+1:Int(mention.start)])
        done, before = Int(mention.start + mention.length), position(out)
        role in ID_ROLES ? print(out, id) : write(out, bytes[Int(mention.start)+1:done])
        push!(about, Mention(role, min(id, typemax(Int)), before+1:position(out)))
    end
    write(out, bytes[done+1:end])
    return String(take!(out)), about
end

"The text that `text_of` lends from the handle, with ids from 1."
function library_text(text_of::Function, mentions_of::Function, handle)::String
    found = copied_list(Raw.posp_mention, mentions_of, handle)
    return GC.@preserve handle first(renumbered(output(Cstring, text_of, handle), found))
end

# Base's exceptions have room for nothing but a message, so the mentions are kept for as long as that very string lives.
const MENTIONS = Dict{Ptr{UInt8},Tuple{WeakRef,Vector{Mention}}}()
const MENTIONS_LOCK = ReentrantLock()
const NEXT_SWEEP = Ref(0)

function keep_mentions(message::String, about::Vector{Mention})::Nothing
    isempty(about) || lock(MENTIONS_LOCK) do
        if length(MENTIONS) >= NEXT_SWEEP[]
            filter!(entry -> entry.second[1].value !== nothing, MENTIONS)
            NEXT_SWEEP[] = 2 * length(MENTIONS) + 64
        end
        MENTIONS[pointer(message)] = (WeakRef(message), about)
    end
    return nothing
end

"""
    mentions(failure::Exception) -> Vector{Mention}

What an exception of the library is about, in the order of its message. Any other exception has none.
"""
function mentions(failure::Exception)::Vector{Mention}
    message = hasfield(typeof(failure), :msg) && isdefined(failure, :msg) ? getfield(failure, :msg) : nothing
    message isa String || return Mention[]
    return lock(MENTIONS_LOCK) do
        entry = get(MENTIONS, pointer(message), nothing)
        entry === nothing || entry[1].value === nothing ? Mention[] : copy(entry[2])
    end
end
