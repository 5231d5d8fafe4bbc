#include "repl/view/server.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "io/files/shared_library.hpp"
#include "repl/command/source.hpp"
#include "repl/design/json.hpp"
#include "repl/design/page.hpp"
#include "repl/design/parameter_list.hpp"
#include "repl/terminal/interrupts.hpp"
#include "repl/view/http.hpp"
#include "repl/view/watched_files.hpp"

namespace tenon {
namespace {

namespace fs = std::filesystem;

enum Status { ok = 200, forbidden = 403, not_found = 404, wrong_method = 405, bad_design = 422 };

HttpReply text_reply(Status status, std::string text) { return {.status = status, .body = std::move(text)}; }

/// Any web page can make the browser call on loopback, also through a name of its own that leads there.
/// The port may differ from ours at the near end of a tunnel. Following a link to the page itself is harmless.
bool is_foreign(const HttpRequest& request) {
  const std::string_view name = std::string_view(request.host).substr(0, request.host.rfind(':'));
  if (name != "127.0.0.1" && name != "localhost") return true;
  if (!request.origin.empty() && request.origin != "http://" + request.host) return true;
  return request.path != "/" && (request.fetch_site == "cross-site" || request.fetch_site == "same-site");
}

struct Site {
  const Options& options;
  DesignSource source{options};
  WatchedFiles files;
};

/// One run of the script for one request, in a workshop of its own, so that nothing piles up in a long session.
class Attempt {
 public:
  Attempt(Site& site, const HttpRequest& request)
      : site_(site), request_(request), workshop_(collecting_warnings(site.options.workshop)) {}

  HttpReply design() {
    Record record = design_record(site_.options.script);
    record.emplace_back("revision", site_.files.revision());
    const std::string error = failure_of([&](const Model& model) {
      record.emplace_back("scene",
                          scene_record(parts_of(model, workshop_.dag(), workshop_.evaluator()), workshop_.dag()));
    });
    record.insert(record.end(), {{"error", error}, {"warnings", warnings_}});
    if (parameters_) record.emplace_back("parameters", *parameter_records(*parameters_).field("parameters"));
    return {ok, "application/json", to_json(record)};
  }

  HttpReply download(const fs::path& extension) {
    const fs::path name = site_.options.script.filename().replace_extension(extension);
    HttpReply reply{ok, "application/octet-stream", {}};
    std::string error = failure_of([&](const Model& model) {
      produce_output(name, model, workshop_, site_.options.output,
                     [&](std::string_view bytes) { reply.body += bytes; });
    });
    return error.empty() ? reply : text_reply(bad_design, std::move(error));
  }

 private:
  WorkshopOptions collecting_warnings(WorkshopOptions options) {
    options.warn = [this](const Diagnostic& warning) { warnings_ += render(warning); };
    options.print = [this](std::string_view line) { warnings_.append(line).append("\n"); };
    return options;
  }

  /// Runs the script and then `use`. The message of an error, or nothing.
  std::string failure_of(const std::function<void(const Model&)>& use) {
    const WatchedFiles::Time start = WatchedFiles::Time::clock::now();
    std::string error;
    SourceRange result;
    try {
      const Design design = site_.source.run(workshop_, Goal::result, settings());
      parameters_ = design.parameters;
      result = design.range;
      use(design.required_model());
      workshop_.interpreter().report_evaluator_warnings();
    } catch (const std::exception&) {
      error = render(current_failure(&workshop_.dag(), result).diagnostic);
    }
    site_.files.add(workshop_.inputs(), start);
    return error;
  }

  /// What the page sends is data and never runs. A parameter that the script has lost since is passed over.
  std::vector<Setting> settings() {
    parameters_ = site_.source.run(workshop_, Goal::parameters).parameters;
    std::vector<Setting> settings;
    for (const auto& [name, text] : request_.query) {
      if (std::ranges::count(*parameters_, name, &Parameter::name) > 0) settings.push_back({name, Setting::Data{text}});
    }
    return settings;
  }

  Site& site_;
  const HttpRequest& request_;
  std::string warnings_;
  Workshop workshop_;
  std::optional<std::vector<Parameter>> parameters_;
};

HttpReply answer(const HttpRequest& request, Site& site) {
  const std::string& path = request.path;
  if (is_foreign(request)) return text_reply(forbidden, "This viewer answers only its own page.\n");
  if (request.method != "GET" && request.method != "HEAD") return text_reply(wrong_method, "This viewer only shows.\n");
  if (path == "/") return {ok, "text/html; charset=utf-8", page_with("null")};
  if (path == "/revision") return text_reply(ok, site.files.revision());
  if (path == "/design") return Attempt(site, request).design();
  if (path == "/design.stl" || path == "/design.3mf" || path == "/design.step") {
    return Attempt(site, request).download(fs::path(path).extension());
  }
  return text_reply(not_found, "This viewer serves only its design.\n");
}

}  // namespace

ExitStatus run_view(const Options& options, Console& console) {
  if (std::error_code unknown; !fs::is_regular_file(options.script, unknown)) {
    throw FileError(fmt::format("cannot view '{}': there is no such file", options.script.string()));
  }
  const fs::path programs = fs::read_symlink("/proc/self/exe").parent_path();
  const fs::path built = programs / "tenon-http.so", installed = programs / "../lib/tenon/tenon-http.so";
  const SharedLibrary module((fs::exists(built) ? built : installed).c_str());
  Site site{options};
  const HttpService service{
      options.port,
      [&](int bound) {
        console.out(fmt::format("Showing {} at http://127.0.0.1:{}/ until Ctrl-C.\n", options.script.string(), bound));
      },
      [&](const HttpRequest& request) { return answer(request, site); }, &interrupted()};
  if (!TENON_FUNCTION_IN(module, tenon_serve_http)(service)) {
    throw std::runtime_error(fmt::format("cannot listen on port {}; leave out --port to get a free one", options.port));
  }
  return ExitStatus::done;
}

}  // namespace tenon
