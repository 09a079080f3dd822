# The library's status codes as exceptions.

"The properties that are known to hold do not justify the algorithm or the set of paths that was asked for."
struct UnjustifiedError <: Exception
    msg::String
end

Base.showerror(io::IO, failure::UnjustifiedError) = print(io, "UnjustifiedError: ", failure.msg)

"The exception for the call that has just failed on this thread, or for that `query` of a batch."
function library_error(status::Int32, query::Union{Int,Nothing}=nothing)::Exception
    found = load_array(Raw.posp_last_error_mentions(), Raw.posp_last_error_mention_count())
    message, about = renumbered(Raw.posp_last_error(), found, query === nothing ? "" : "query $query: ")
    query === nothing || pushfirst!(about, Mention(:query, query, length("query ") .+ (1:ndigits(query))))
    keep_mentions(message, about)
    if status == Raw.POSP_ERROR_INVALID
        return any(mention -> mention.role == :length, about) ? DimensionMismatch(message) : ArgumentError(message)
    end
    status == Raw.POSP_ERROR_UNJUSTIFIED && return UnjustifiedError(message)
    status == Raw.POSP_ERROR_OVERFLOW && return OverflowError(message)
    status == Raw.POSP_ERROR_OUT_OF_MEMORY && return OutOfMemoryError()
    # The library tells the cause in words only.
    status == Raw.POSP_ERROR_IO && return Base.IOError(message, Base.UV_UNKNOWN)
    return ErrorException(message)
end

check(status::Int32)::Int32 = status < 0 ? throw(library_error(status)) : status

"Where in a callback an exception arose. It is only ever shown, as the cause of that exception."
struct CallbackOrigin <: Exception
    backtrace::Any
end

function Base.showerror(io::IO, origin::CallbackOrigin, trace; backtrace::Bool=true)
    print(io, "this call in a callback")
    backtrace && Base.show_backtrace(io, origin.backtrace)
end

"Throws a callback's exception itself. That gives it a new backtrace, so the old one goes along as its cause."
function throw_again(@nospecialize(failure), @nospecialize(backtrace))
    try
        throw(CallbackOrigin(backtrace))
    catch
        throw(failure)
    end
end

@noinline refuse(message::String) = throw(ArgumentError(message))

"A value as a message shows it."
brief(@nospecialize(value))::String = sprint(show, value; context=:limit => true)
