#include <utility>

#include <boost/asio/buffer.hpp>
#include <boost/asio/io_context.hpp>
#include <boost/asio/ip/tcp.hpp>
#include <boost/asio/use_future.hpp>
#include <boost/asio/write.hpp>
#include <boost/container/flat_set.hpp>
#include <boost/container/small_vector.hpp>
#include <boost/container/static_vector.hpp>
#include <boost/optional.hpp>

namespace asio = boost::asio;
using Socket = asio::ip::tcp::socket;
using Error = boost::system::error_code;

void read_into_local(Socket& socket) {
    char bytes[64];
    socket.async_read_some(asio::buffer(bytes), [](Error, std::size_t) {});  // error escaping-local
}

void text_ends_before_run(asio::io_context& context, Socket& socket) {
    {
        std::string text(99, 'x');
        asio::async_write(socket, asio::buffer(text), [](Error, std::size_t) {});
    }
    context.run();  // warning dangling-local
}

void run_before_text_ends(asio::io_context& context, Socket& socket) {
    std::string text(99, 'x');
    asio::async_write(socket, asio::buffer(text), [](Error, std::size_t) {});
    context.run();
}

void written_at_once(Socket& socket) {
    std::string text(99, 'x');
    asio::write(socket, asio::buffer(text));
    asio::async_write(socket, asio::buffer(text), asio::use_future).get();
}

void handler_owns_text(Socket& socket) {
    auto text = std::make_unique<std::string>(99, 'x');
    auto bytes = asio::buffer(*text);
    asio::async_write(socket, bytes, [text = std::move(text)](Error, std::size_t) {});
}

struct Session {
    Socket socket;
    std::string outbox;
    void flush() { asio::async_write(socket, asio::buffer(outbox), [this](Error, std::size_t) { outbox.clear(); }); }
};

void flat_erased_properly(boost::container::flat_set<int>& s) {
    for (auto it = s.begin(); it != s.end();) {
        if (*it > 0) it = s.erase(it);
        else ++it;
    }
}

void flat_end_kept(boost::container::flat_set<int>& s) {
    for (auto it = s.begin(), end = s.end(); it != end;) it = s.erase(it);  // error invalidated-reference
}

int inline_room_used_up() {
    boost::container::small_vector<int, 2> v{1, 2};
    int& first = v[0];
    v.push_back(3);
    return first;  // error invalidated-reference
}

int inline_elements_stay_behind() {
    boost::container::small_vector<int, 2> v{1};
    int& first = v[0];
    auto other = std::move(v);
    return first;  // error invalidated-reference
}

int never_allocates(boost::container::static_vector<int, 8>& v) {
    int& first = v[0];
    v.push_back(3);
    return first;
}

boost::optional<int&> refers_to_local() {
    int local = 0;
    return boost::optional<int&>(local);  // error escaping-local
}

int rebound(int& kept) {
    boost::optional<int&> found;
    {
        int local = 0;
        found = local;
    }
    found = kept;
    return *found;
}
