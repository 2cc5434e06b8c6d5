// A library of which outlive has no model, with names that the standard library also uses.
#pragma once
namespace vendor {
template <class T> struct vector {
    T& front();
    void push_back(const T&);
    void clear();
};
template <class T> struct unique_ptr {
    explicit unique_ptr(T*);
    ~unique_ptr();
};
struct table_view {
    table_view(const int&);
    int* begin();
};
struct Element {
    Element& parent();
    Element& operator[](const char*);
    int value() const;
};
struct [[gsl::Owner(char)]] Text {
    Text();
    ~Text();
    const char* bytes() const;
};
struct [[gsl::Pointer(char)]] Slice {
    Slice(const Text&);
    char first() const;
};
struct Reader {
    Reader(const Element& element [[clang::lifetimebound]]);
    int next();
};
const int& larger(const int& a [[clang::lifetimebound]], const int& b [[clang::lifetimebound]]);
const int& first_of(const int& a [[clang::lifetimebound]], const int& b);
__attribute__((ownership_returns(pool))) void* take(unsigned);
__attribute__((ownership_takes(pool, 1))) void give_back(void*);
__attribute__((ownership_holds(pool, 1))) void adopt(void*);
__attribute__((malloc)) void* from_arena(unsigned);
void inspect(__attribute__((noescape)) int*);
Element document();
void free(void*);
void format(int*);
template <class I> I find(I first, I last, I output);
template <class I, class O> O convert(I first, I last, O output);
}  // namespace vendor
