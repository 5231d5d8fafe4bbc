#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <string>

// The HTTP library, with the TLS that it brings along, would add over 2 ms to every start. So it is linked into a
// module that only `tenon view` loads, and this is all that the two sides share.

namespace tenon {

/// A header that is missing is empty.
struct HttpRequest {
  std::string method, path;
  std::multimap<std::string, std::string> query;
  std::string host, origin;
  std::string fetch_site;  ///< What a browser says about where the request comes from.
};

struct HttpReply {
  int status = 200;
  std::string type = "text/plain; charset=utf-8";
  std::string body;
};

struct HttpService {
  int port = 0;  ///< Zero for any free one.
  std::function<void(int port)> on_listening;
  std::function<HttpReply(const HttpRequest&)> answer;  ///< Runs on several threads at once.
  const std::atomic<bool>* stop = nullptr;
};

/// Serves on 127.0.0.1 until `stop` is set. False if the port cannot be had.
extern "C" bool tenon_serve_http(const HttpService& service);

}  // namespace tenon
