#include "driver/lsp/server.h"

#include "driver/command.h"
#include "driver/lsp/answers.h"
#include "driver/lsp/isolation.h"

namespace ltn::driver::lsp {
namespace {

/// The protocol's own numbers.
enum class Fault : int16_t {
  Unparsable = -32700,
  InvalidRequest = -32600,
  UnknownMethod = -32601,
  InvalidParameters = -32602,
  Failed = -32603,
};

void sendError(json::Value id, Fault fault, std::string message) {
  send(json::Object{
      {"id", std::move(id)},
      {"error", json::Object{{"code", static_cast<int>(fault)}, {"message", std::move(message)}}}});
}

/// The diagnostic for a document whose analysis gave no answer, and which must not look clean.
json::Value noAnalysis() {
  constexpr int warning = 2;
  return json::Object{{"range", Positions("").rangeOf(Span())},
                      {"severity", warning},
                      {"source", "ltn"},
                      {"message",
                       "this program is not checked: its analysis failed, or took too long\n"
                       "hint: `ltn check` on the file may say more"}};
}

json::Value capabilities() {
  constexpr int wholeTexts = 1;
  const json::Value legend =
      json::Object{{"tokenTypes", json::Array(colourNames)}, {"tokenModifiers", json::Array()}};
  return json::Object{
      {"serverInfo", json::Object{{"name", "ltn"}}},
      {"capabilities",
       json::Object{{"textDocumentSync", json::Object{{"openClose", true}, {"change", wholeTexts}}},
                    {"hoverProvider", true},
                    {"completionProvider", json::Object{{"triggerCharacters", json::Array{"\\"}}}},
                    {"documentFormattingProvider", true},
                    {"semanticTokensProvider", json::Object{{"legend", legend}, {"full", true}}}}}};
}

using Question = json::Value (*)(Answers &answers, const json::Value *position);

Question questionOf(llvm::StringRef method) {
  const std::map<llvm::StringRef, Question> questions = {
      {"textDocument/hover",
       [](Answers &answers, const json::Value *at) { return answers.hover(at); }},
      {"textDocument/completion",
       [](Answers &answers, const json::Value *at) { return answers.completion(at); }},
      {"textDocument/formatting",
       [](Answers &answers, const json::Value *) { return answers.formatting(); }},
      {"textDocument/semanticTokens/full",
       [](Answers &answers, const json::Value *) { return answers.colours(); }}};
  return questions.contains(method) ? questions.at(method) : nullptr;
}

struct OpenDocument {
  std::string text;
  CommandLine line;

  /// Whole texts are what was asked for, but an edit of a range is taken too.
  void change(const json::Object &edit) {
    const std::optional<llvm::StringRef> inserted = edit.getString("text");
    const json::Object *range = edit.getObject("range");
    const Positions positions(text);
    const std::optional<size_t> begin =
        range != nullptr ? positions.offsetOf(range->get("start")) : 0;
    const std::optional<size_t> end = range != nullptr ? positions.offsetOf(range->get("end"))
                                                       : static_cast<uint32_t>(text.size());
    if (inserted && begin && begin <= end)
      text.replace(*begin, *end - *begin, *inserted);
  }
};

class Server {
public:
  explicit Server(const CommandLine &line) : line_(line) {}

  /// Returns false once it is told to exit.
  bool handle(const std::string &body) {
    const std::optional<json::Value> parsed = parse(body);
    const json::Object *message = parsed ? parsed->getAsObject() : nullptr;
    if (message == nullptr) {
      sendError(nullptr, parsed ? Fault::InvalidRequest : Fault::Unparsable,
                "wanted a JSON object");
      return true;
    }
    const json::Object none;
    const json::Object *given = message->getObject("params");
    const json::Object &parameters = given != nullptr ? *given : none;
    const json::Value *id = message->get("id");
    const std::optional<llvm::StringRef> method = message->getString("method");
    if (method && id != nullptr)
      answer(*id, *method, parameters);
    else if (method)
      notice(*method, parameters);
    else if (message->get("result") == nullptr && message->get("error") == nullptr)
      sendError(id != nullptr ? *id : nullptr, Fault::InvalidRequest, "wanted a method");
    return method != "exit";
  }

  bool isShutDown() const { return isShutDown_; }

private:
  static std::string uriIn(const json::Object &parameters) {
    const json::Object *document = parameters.getObject("textDocument");
    return document != nullptr ? document->getString("uri").value_or("").str() : "";
  }

  void answer(const json::Value &id, llvm::StringRef method, const json::Object &parameters) {
    const Question question = questionOf(method);
    const auto document = documents_.find(uriIn(parameters));
    if (isShutDown_)
      sendError(id, Fault::InvalidRequest, "the server has been shut down");
    else if (method == "initialize" || method == "shutdown")
      send(json::Object{{"id", id}, {"result", method == "initialize" ? capabilities() : nullptr}});
    else if (question == nullptr)
      sendError(id, Fault::UnknownMethod, "ltn has no method " + method.str());
    else if (document == documents_.end())
      sendError(id, Fault::InvalidParameters, "that document is not open");
    else if (std::optional<json::Value> result =
                 ask(document->second, question, parameters.get("position")))
      send(json::Object{{"id", id}, {"result", std::move(*result)}});
    else
      sendError(id, Fault::Failed,
                "ltn could not do that with this program; its command line may say why");
    isShutDown_ = isShutDown_ || method == "shutdown";
  }

  static std::optional<json::Value> ask(const OpenDocument &document, Question question,
                                        const json::Value *position) {
    return isolated([&] {
      Answers answers(document.text, document.line);
      return question(answers, position);
    });
  }

  void notice(llvm::StringRef method, const json::Object &parameters) {
    const std::string uri = uriIn(parameters);
    const json::Array *edits = parameters.getArray("contentChanges");
    if (method == "textDocument/didOpen" && !uri.empty()) {
      const json::Object &opened = *parameters.getObject("textDocument");
      documents_[uri] = {opened.getString("text").value_or("").str(),
                         lineFor(uri, opened.getString("languageId").value_or(""))};
    } else if (method == "textDocument/didChange" && documents_.contains(uri) && edits != nullptr) {
      for (const json::Value &edit : *edits) {
        if (const json::Object *object = edit.getAsObject())
          documents_[uri].change(*object);
      }
    } else if (method != "textDocument/didClose" || documents_.erase(uri) == 0) {
      return;
    }
    const Question diagnostics = [](Answers &answers, const json::Value *) {
      return answers.diagnostics();
    };
    const json::Value found =
        documents_.contains(uri)
            ? ask(documents_[uri], diagnostics, nullptr).value_or(json::Array{noAnalysis()})
            : json::Array();
    send(json::Object{{"method", "textDocument/publishDiagnostics"},
                      {"params", json::Object{{"uri", uri}, {"diagnostics", found}}}});
  }

  /// What the editor calls the language counts first, and then as on a command line.
  CommandLine lineFor(const std::string &uri, std::string_view languageId) const {
    CommandLine line = line_;
    line.path = uri;
    if (std::ranges::count(allLanguages(), languageId, &Language::name) > 0)
      line.flags["--language"] = languageId;
    return line;
  }

  const CommandLine &line_;
  std::map<std::string, OpenDocument> documents_;
  bool isShutDown_ = false;
};

} // namespace

bool serve(const CommandLine &line) {
  Server server(line);
  for (std::optional<std::string> body; (body = receive()) && server.handle(*body);) {
  }
  return server.isShutDown();
}

} // namespace ltn::driver::lsp
