// Tied paths, listed one at a time.
#ifndef POSP_PATHS_HPP
#define POSP_PATHS_HPP

#include <iterator>

#include "errors.hpp"

namespace posp {

/// The arcs of each tied path of an entry: a range that is computed as it is read, and can be read once.
class Paths {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = std::vector<std::uint32_t>;
        using difference_type = std::ptrdiff_t;
        using pointer = const value_type*;
        using reference = const value_type&;

        iterator() = default;
        explicit iterator(std::shared_ptr<posp_paths> paths) : paths_(std::move(paths)) { ++*this; }

        reference operator*() const { return arcs_; }
        pointer operator->() const { return &arcs_; }
        iterator& operator++() {
            const std::uint32_t* arcs = nullptr;
            std::size_t length = 0;
            if (detail::check(posp_paths_next(paths_.get(), &arcs, &length)) == 0) paths_.reset();
            arcs_.assign(arcs, arcs + length);
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        friend bool operator==(const iterator& a, const iterator& b) { return a.paths_ == b.paths_; }
        friend bool operator!=(const iterator& a, const iterator& b) { return !(a == b); }

    private:
        std::shared_ptr<posp_paths> paths_;
        value_type arcs_;
    };

    explicit Paths(detail::Owner<posp_paths> handle) : handle_(std::move(handle)) {}

    iterator begin() const { return iterator(handle_); }
    iterator end() const { return {}; }
    /// The vertex at which the path that was read last starts. With several sources, tied paths may differ in it.
    std::uint32_t source() const { return detail::get<std::uint32_t>(posp_paths_source, handle_.get()); }

private:
    std::shared_ptr<posp_paths> handle_;
};

}  // namespace posp

#endif
