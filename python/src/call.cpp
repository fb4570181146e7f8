#include "call.h"

#include <future>
#include <utility>

#include "ski/failure.h"

namespace ski::python {
namespace {

enum ContextField {
  kCore,
  kSteps,
  kMemory,
  kOutput,
  kTimeout,
  kOnProgress,
  kReport,
  kFindModule,
  kFieldCount
};

/// Calls within callbacks take more of the C stack than Python's recursion limit allows for.
constexpr int kMaxNestedCalls = 32;
thread_local int nested_calls = 0;

struct Nesting {
  Nesting() {
    if (nested_calls == kMaxNestedCalls) throw SessionBusy("callbacks are nested too deeply");
    ++nested_calls;
  }
  ~Nesting() { --nested_calls; }
};

py::handle field(const py::tuple& context, ContextField index) {
  if (context.size() != kFieldCount) throw py::type_error("this is not the context of a call");
  return PyTuple_GET_ITEM(context.ptr(), index);
}

}  // namespace

py::object call_python(py::handle function, const py::object& arguments) {
  PyObject* result =
      enter_python([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

Call::Call(const py::tuple& context)
    : core_(core_in(field(context, kCore))),
      limits_{field(context, kSteps).cast<std::uint64_t>(),
              field(context, kMemory).cast<std::uint64_t>(),
              field(context, kOutput).cast<std::uint64_t>(),
              field(context, kTimeout).cast<double>()},
      on_progress_(field(context, kOnProgress)),
      report_(field(context, kReport)),
      find_module_(field(context, kFindModule)) {}

void Call::perform(Mode mode, const std::function<void()>& work) {
  std::vector<Diagnostic> notes;
  std::optional<Error> error;
  try {
    const Nesting nesting;
    const std::lock_guard lock(core_.lock);
    core_.is_cancelled = false;
    core_.notes.clear();
    core_.session.set_limits(limits_);
    const Result<Done> outcome = attempt([&] { return perform_locked(mode, work), Done(); });
    if (!outcome) error = outcome.error();
    if (mode != Mode::Instant) core_.last_usage = core_.session.usage();
    notes.swap(core_.notes);
  } catch (const SessionBusy& busy) {
    report({}, "busy", {{busy.what()}});
  }
  if (raised_) std::rethrow_exception(raised_);
  if (error) report(notes, name_of(error->kind), error->diagnostics);
  if (!notes.empty()) report(notes, "", {});
}

void Call::perform_locked(Mode mode, const std::function<void()>& work) {
  Session& session = core_.session;
  session.on_import({});
  if (mode == Mode::Search) return perform_on_new_thread(work);
  if (mode == Mode::Instant) {
    session.on_progress({});
    return work();
  }
  session.on_progress([this](const Usage& usage) { in_python([&] { show_progress(usage); }); });
  session.on_import([this](const std::string& path) { return find_module(path); });
  ReleasedGil released;
  released_ = &released;
  std::optional<Job> job;
  if (mode == Mode::Transient) job.emplace(session);
  work();
}

void Call::perform_on_new_thread(const std::function<void()>& work) {
  core_.session.on_progress([&core = core_](const Usage& usage) {
    const std::lock_guard lock(core.news_mutex);
    core.news.usage = usage;
  });
  const std::uint64_t generation = process_generation();
  std::packaged_task<void()> task(work);
  std::future<void> done = task.get_future();
  std::thread(std::move(task)).detach();
  for (bool is_done = false; !is_done;) {
    {
      const ReleasedGil released;
      is_done = done.wait_for(kSignalInterval) == std::future_status::ready;
    }
    deliver_news();
    if (generation != process_generation()) {
      core_.lock.abandon();
      throw SessionBusy("a search cannot go on in the child of a fork");
    }
  }
  done.get();
}

void Call::deliver_news() {
  Core::News news;
  {
    const std::lock_guard lock(core_.news_mutex);
    std::swap(news, core_.news);
  }
  // Even after Ctrl-C, so that the work done is not lost.
  if (news.checkpoint) {
    cancel_if_it_raises([&] { call_python(save_checkpoint_, record(Bytes{*news.checkpoint})); });
  }
  if (raised_) return;
  cancel_if_it_raises([&] { news.usage ? show_progress(*news.usage) : handle_signals(); });
}

std::function<void(const std::string&)> Call::checkpoints_to(py::handle save) {
  if (save.is_none()) return {};
  save_checkpoint_ = save;
  return [&core = core_](const std::string& checkpoint) {
    const std::lock_guard lock(core.news_mutex);
    core.news.checkpoint = checkpoint;
  };
}

bool Call::in_python(const std::function<void()>& callback) {
  if (!raised_) released_->with_gil([&] { cancel_if_it_raises(callback); });
  return !raised_;
}

Result<InputText> Call::find_module(const std::string& path) {
  Result<InputText> found = Error{ErrorKind::Interrupted, {{"interrupted"}}};
  in_python([&] {
    const py::object text = call_python(find_module_, record(Bytes{path}));
    found = py::isinstance<py::bytes>(text)
                ? Result<InputText>(InputText{path, text.cast<std::string>(), true})
                : Error{ErrorKind::BadInput, {{text.cast<std::string>()}}};
  });
  return found;
}

void Call::show_progress(const Usage& usage) {
  handle_signals();
  if (!on_progress_.is_none()) call_python(on_progress_, record(usage));
}

void Call::cancel_if_it_raises(const std::function<void()>& callback) {
  try {
    callback();
  } catch (const std::exception&) {
    if (!raised_) raised_ = std::current_exception();
    core_.is_cancelled = true;
  }
}

void Call::report(const std::vector<Diagnostic>& notes, const std::string& error_kind,
                  const std::vector<Diagnostic>& error) const {
  call_python(report_, record(notes, error_kind, error));
  if (!error.empty()) throw std::logic_error("an error was reported, but not raised");
}

}  // namespace ski::python
