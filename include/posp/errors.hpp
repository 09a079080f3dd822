// Errors across the C boundary, in both directions, and the ownership of handles.
#ifndef POSP_ERRORS_HPP
#define POSP_ERRORS_HPP

#include <cstdint>
#include <exception>
#include <memory>
#include <mutex>
#include <new>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "../posp.h"
#include "mentions.hpp"

namespace posp {

/// The known properties do not justify the algorithm or the set that was asked for. The message names the missing ones.
class Unjustified : public std::invalid_argument {
public:
    using std::invalid_argument::invalid_argument;
};

/// A file could not be read or written.
class IoError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A second base of each exception that stands for an error code, other than std::bad_alloc. Catch it to learn what
/// the error is about.
class ErrorDetails {
public:
    ErrorDetails(std::int32_t code, std::string text, std::vector<Mention> about)
        : data_(std::make_shared<const Data>(Data{code, std::move(text), std::move(about)})) {}

    /// The POSP_ERROR_ code.
    std::int32_t status() const noexcept { return data_->status; }
    /// The same as the exception's `what()`.
    const std::string& message() const noexcept { return data_->message; }
    /// The ids, lengths and names in the message.
    const std::vector<Mention>& mentions() const noexcept { return data_->mentions; }

private:
    struct Data {
        std::int32_t status;
        std::string message;
        std::vector<Mention> mentions;
    };
    /// Shared, because copying an exception must not throw.
    std::shared_ptr<const Data> data_;
};

namespace detail {

template <class Standard>
struct Detailed : Standard, ErrorDetails {
    explicit Detailed(const ErrorDetails& details) : Standard(details.message()), ErrorDetails(details) {}
};

/// The exception for the call that has just failed on this thread, or for that query of a batch.
inline std::exception_ptr exception_for(std::int32_t status, std::optional<std::size_t> query = std::nullopt) {
    if (status == POSP_ERROR_OUT_OF_MEMORY) return std::make_exception_ptr(std::bad_alloc());
    std::string place;
    std::vector<Mention> mentions;
    if (query) {
        const std::string digits = std::to_string(*query);
        place = "query ";
        mentions.emplace_back(posp_mention{POSP_ROLE_QUERY, *query, place.size(), digits.size()});
        place += digits + ": ";
    }
    for (std::size_t index = 0; index < posp_last_error_mention_count(); ++index) {
        mentions.emplace_back(posp_last_error_mentions()[index]).start += place.size();
    }
    const ErrorDetails details(status, place + posp_last_error(), std::move(mentions));
    switch (status) {
        case POSP_ERROR_INVALID: return std::make_exception_ptr(Detailed<std::invalid_argument>(details));
        case POSP_ERROR_UNJUSTIFIED: return std::make_exception_ptr(Detailed<Unjustified>(details));
        case POSP_ERROR_OVERFLOW: return std::make_exception_ptr(Detailed<std::overflow_error>(details));
        case POSP_ERROR_IO: return std::make_exception_ptr(Detailed<IoError>(details));
        default: return std::make_exception_ptr(Detailed<std::runtime_error>(details));
    }
}

/// Throws for an error code, and passes on any other return value.
inline std::int32_t check(std::int32_t status) {
    if (status < 0) std::rethrow_exception(exception_for(status));
    return status;
}

/// Calls a C function whose last parameter is its output.
template <class Out, class Function, class... Arguments>
Out get(Function function, Arguments... arguments) {
    Out out{};
    check(function(arguments..., &out));
    return out;
}

/// Calls a C function that copies out a list: first for its length, then for its items.
template <class Item, class Function, class... Arguments>
std::vector<Item> get_list(Function function, Arguments... arguments) {
    std::vector<Item> items(get<std::size_t>(function, arguments..., nullptr, std::size_t{0}));
    if (!items.empty()) get<std::size_t>(function, arguments..., items.data(), items.size());
    return items;
}

struct Free {
    void operator()(posp_advice* handle) const noexcept { posp_advice_free(handle); }
    void operator()(posp_audit* handle) const noexcept { posp_audit_free(handle); }
    void operator()(posp_criterion* handle) const noexcept { posp_criterion_free(handle); }
    void operator()(posp_exploration* handle) const noexcept { posp_exploration_free(handle); }
    void operator()(posp_fronts* handle) const noexcept { posp_fronts_free(handle); }
    void operator()(posp_graph* handle) const noexcept { posp_graph_free(handle); }
    void operator()(posp_instance* handle) const noexcept { posp_instance_free(handle); }
    void operator()(posp_options* handle) const noexcept { posp_options_free(handle); }
    void operator()(posp_paths* handle) const noexcept { posp_paths_free(handle); }
    void operator()(posp_result* handle) const noexcept { posp_result_free(handle); }
    void operator()(posp_space* handle) const noexcept { posp_space_free(handle); }
    void operator()(posp_token* handle) const noexcept { posp_token_free(handle); }
};

/// An object that was moved from holds NULL, which the C interface refuses with an error.
template <class Handle>
using Owner = std::unique_ptr<Handle, Free>;

/// Calls a C function that makes a handle.
template <class Handle, class Function, class... Arguments>
Owner<Handle> make(Function function, Arguments... arguments) {
    return Owner<Handle>(get<Handle*>(function, arguments...));
}

/// Carries the first exception of a call's callbacks past the library's frames, which it must not unwind.
class ExceptionSlot {
public:
    /// Runs the body of a callback.
    template <class Body>
    std::int32_t guard(Body&& body) noexcept {
        try {
            return body() ? 1 : 0;
        } catch (...) {
            const std::lock_guard<std::mutex> lock(mutex_);
            if (!first_) first_ = std::current_exception();
            return -1;
        }
    }

    /// Throws what a callback threw, or else for an error code. No callback may still be running.
    void check(std::int32_t status) const {
        if (first_) std::rethrow_exception(first_);
        detail::check(status);
    }

private:
    std::mutex mutex_;
    std::exception_ptr first_;
};

/// Calls a function that returns either nothing or whether to go on.
template <class Function, class... Arguments>
bool goes_on(Function& function, Arguments&&... arguments) {
    if constexpr (std::is_void_v<std::invoke_result_t<Function&, Arguments...>>) {
        function(std::forward<Arguments>(arguments)...);
        return true;
    } else {
        return function(std::forward<Arguments>(arguments)...);
    }
}

template <class Weight>
class Call;
class GeneratorCall;

inline const char* c_string(const std::string& name) {
    if (name.find('\0') != std::string::npos) throw std::invalid_argument("a name cannot contain NUL");
    return name.c_str();
}

}  // namespace detail
}  // namespace posp

#endif
