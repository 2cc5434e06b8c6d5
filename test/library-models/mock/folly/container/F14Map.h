// The declarations that the tests need of Folly's maps, under their real names.
#pragma once
namespace folly {
template <class K, class V> struct F14FastMap {
    V& operator[](const K&);
    V& at(const K&);
    void emplace(const K&, const V&);
    void reserve(unsigned long);
};
template <class K, class V> struct F14NodeMap {
    V& at(const K&);
    void emplace(const K&, const V&);
};
}  // namespace folly
