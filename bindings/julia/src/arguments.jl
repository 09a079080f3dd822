# Checks Julia values and turns them into what the C interface takes.

const Name = Union{Symbol,AbstractString}

is_integer(value)::Bool = value isa Integer && !(value isa Bool)

"An id from 1 as the library's id from 0. Without a `count`, the library checks the upper end."
function to_id(value, what::String, count::Integer=typemax(Int32))::UInt32
    is_integer(value) || refuse("$what must be an integer, but is $(brief(value))")
    value >= 1 || refuse("$what is $value, but ids count from 1")
    value <= count || refuse("$what is $value, but the last id is $count")
    return value - 1
end

function to_ids(values, what::String, count::Integer=typemax(Int32))::Vector{UInt32}
    ids = UInt32[]
    for (index, value) in enumerate(values)
        is_valid = is_integer(value) && 1 <= value <= count
        push!(ids, is_valid ? value - 1 : to_id(value, "$what[$index]", count))
    end
    return ids
end

function to_count(::Type{T}, value, what::String)::T where {T<:Integer}
    # A limit such as 1e6 is a whole number too.
    is_valid = value isa Real && !(value isa Bool) && isinteger(value) && 0 <= value <= typemax(T)
    return is_valid ? T(value) : refuse("$what must be an integer from 0 to $(typemax(T)), but is $(brief(value))")
end

function to_flag(value, what::String)::Int32
    return value isa Bool ? value : refuse("$what must be true or false, but is $(brief(value))")
end

to_real(value, what::String)::Real = value isa Real ? value : refuse("$what must be a number, but is $(brief(value))")

function to_number(value, what::String)::Raw.posp_number
    return to_real(value, what) isa Integer ? Raw.posp_int(value) : Raw.posp_double(value)
end

const Numbers = Union{Vector{Int64},Vector{Float64}}

"Integers stay exact; one other number makes all of them floats."
function to_numbers(values::AbstractVector, what::String)::Numbers
    for (index, value) in enumerate(values)
        value isa Real || to_real(value, "$what[$index]")
    end
    T = all(value -> value isa Integer, values) ? Int64 : Float64
    return copyto!(Vector{T}(undef, length(values)), values)
end

# `ccall` keeps the vector alive while the library reads the view.
Base.cconvert(::Type{Raw.posp_numbers}, values::Numbers) = values
Base.unsafe_convert(::Type{Raw.posp_numbers}, values::Vector{Int64}) = Raw.posp_ints(values, length(values))
Base.unsafe_convert(::Type{Raw.posp_numbers}, values::Vector{Float64}) = Raw.posp_doubles(values, length(values))

function to_pair(@nospecialize(value), what::String, shape::String)::Tuple{Any,Any}
    is_pair = value isa Union{Pair,Tuple,NamedTuple,AbstractVector} && length(value) == 2
    return is_pair ? (first(value), last(collect(Any, value))) : refuse("$what must be $shape, but is $(brief(value))")
end

"The entries of one pair, a list of pairs, a dictionary or a named tuple. Any other list has its indices as keys."
function to_entries(@nospecialize(collection))::Vector{Pair{Any,Any}}
    collection isa Pair && return [collection]
    has_pairs = all(item -> item isa Pair, collection)
    return [Pair{Any,Any}(key, value) for (key, value) in (has_pairs ? collection : pairs(collection))]
end

"The offsets and the items of lists that lie one after another."
function flatten(::Type{T}, lists::AbstractVector{<:Vector{T}})::Tuple{Vector{Csize_t},Vector{T}} where {T}
    offsets, items = Csize_t[0], T[]
    for list in lists
        push!(offsets, length(append!(items, list)))
    end
    return offsets, items
end

"The symbol for a constant, by one of the functions `posp_..._name`."
to_symbol(name_of::Function, code::Integer)::Symbol = Symbol(unsafe_string(name_of(code)))

"The constant for a symbol: the inverse of `to_symbol` over the candidates in `codes`."
function to_code(name_of::Function, @nospecialize(name), what::String, codes::Vector{Int}=collect(0:31))::Int
    names = Symbol[to_symbol(name_of, code) for code in codes]
    known = filter(!=(Symbol("")), names)
    name isa Name && Symbol(name) in known && return codes[findfirst(==(Symbol(name)), names)]
    refuse("$what must be one of $(join(map(repr, known), ", ")), but is $(brief(name))")
end

const PROPERTY_BITS = [1 << bit for bit in 0:30]

function to_property_bits(@nospecialize(names))::UInt32
    bits = 0
    for name in (names isa Name ? (names,) : names)
        bits |= to_code(Raw.posp_property_name, name, "a property", PROPERTY_BITS)
    end
    return bits
end

function property_names(bits::UInt32)::Vector{Symbol}
    return [to_symbol(Raw.posp_property_name, bit) for bit in PROPERTY_BITS if bits & bit != 0]
end
