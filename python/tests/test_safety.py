"""Threads, signals, forks and exits. Each test is a process, since failing is a crash or a hang."""
import pytest
from support import ENGINES, run_script

LONG_CALLS = [
    "spin.eval()", "spin.eval('applicative')", "spin.beta_reduce()", "int(spin)",
    "ski.equiv(spin, 'K')", "session.census(14)", "session.find('F a b c d e = e d c b a')",
    "session.prove('(a -> b) -> (b -> c) -> (c -> d) -> (d -> e) -> a -> e', shortest=True)",
    *(f"spin.run(engine='{engine}')" for engine in ENGINES)]


@pytest.mark.parametrize("call", LONG_CALLS)
def test_another_thread_runs_during_a_long_call_and_ctrl_c_stops_it(call):
    assert run_script(f"""
        session = ski.Session(limits=ENDLESS)
        spin = session.parse(SPIN)
        try:
            threading.Timer(0.15, os.kill, (os.getpid(), signal.SIGINT)).start()
            {call}
        except KeyboardInterrupt:
            print(session.parse("K stopped x").eval())
        """) == ["stopped"]


def test_ctrl_c_stops_a_wait_for_the_session():
    assert run_script("""
        started = threading.Event()
        session = ski.Session(limits=ENDLESS, on_progress=lambda usage: started.set())
        threading.Thread(target=session.parse(SPIN).eval, daemon=True).start()
        started.wait()
        try:
            threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
            session.parse("K")
        except KeyboardInterrupt:
            print("stopped")
        """) == ["stopped"]


def test_threads_share_sessions_and_swap_terms():
    assert run_script("""
        from concurrent.futures import ThreadPoolExecutor
        sys.setswitchinterval(1e-5)
        sessions = [ski.Session(prelude=True), ski.Session(prelude=True)]

        def work(number):
            here, there = sessions[number % 2], sessions[1 - number % 2]
            here.definitions[f"n{number}"] = there.parse(f"add {number} 1")
            term = there.parse("succ")(here.parse(f"n{number}"))
            try:
                here.parse(SPIN).eval(limits=ski.Limits(max_steps=100))
            except ski.LimitError:
                return int(term) == number + 2 and here.term(term) == term

        with ThreadPoolExecutor(6) as pool:
            print(all(pool.map(work, range(300))))
        """) == ["True"]


@pytest.mark.parametrize("call", ["spin.eval()", "session.census(14)"])
@pytest.mark.parametrize("hook", [
    "session.on_progress = enter",
    "signal.signal(signal.SIGALRM, enter); signal.setitimer(signal.ITIMER_REAL, 0.05, 0.05)"])
def test_entering_the_session_of_the_call_in_progress(hook, call):
    assert run_script(f"""
        session = ski.Session(limits=ENDLESS)
        spin = session.parse(SPIN)

        def enter(*_):
            ski.parse("another session", names="words").eval()
            session.parse("K")

        try:
            {hook}
            {call}
        except ski.SessionBusy:
            signal.signal(signal.SIGALRM, signal.SIG_IGN)
            print(session.parse("K refused x").eval())
        """) == ["refused"]


def test_callbacks_that_wait_for_each_others_sessions():
    assert run_script("""
        sessions = [ski.Session(limits=ENDLESS), ski.Session(limits=ENDLESS)]
        both_inside, outcomes = threading.Barrier(2), []

        def work(own, other):
            def enter(usage):
                both_inside.wait()
                other.parse("K")
                raise EOFError

            spin = own.parse(SPIN)
            own.on_progress = enter
            try:
                spin.eval()
            except Exception as error:
                outcomes.append(type(error).__name__)

        thread = threading.Thread(target=work, args=sessions)
        thread.start()
        work(*reversed(sessions))
        thread.join()
        print(*sorted(outcomes))
        """) == ["EOFError SessionBusy"]


def test_endless_recursion_through_callbacks():
    assert run_script("""
        sys.setrecursionlimit(10**6)

        class Source:
            def read(self, size):
                ski.I.stream(self, sys.stdout.buffer)

        try:
            Source().read(1)
        except ski.SessionBusy as error:
            print(error)
        """) == ["callbacks are nested too deeply"]


def test_objects_that_are_not_initialised_or_are_twice():
    assert run_script("""
        session = ski.Session()
        term = session.parse("K kept x")
        session.__init__(prelude=True)
        print(term.eval())
        for empty in map(object.__new__, (ski.Term, ski.Formula, ski.Trace, ski.Session)):
            for use in (str, hash, ski.K, ski.prove, next, lambda it: it.parse("K")):
                try:
                    use(empty)
                except (AttributeError, TypeError):
                    pass
        term._handle = 2**31
        try:
            term.eval()
        except ski.InputError:
            print("refused")
        """) == ["kept", "refused"]


def test_daemon_threads_at_exit():
    """The object that lingers keeps Python exiting for long enough that each thread notices."""
    assert run_script("""
        import io
        shared = ski.Session(limits=ENDLESS)
        spin = shared.parse(SPIN)

        def short_calls():
            session = ski.Session()
            while True:
                session.parse("K word x").eval()

        class SlowSink:
            def write(self, data):
                time.sleep(0.01)

        endless = ski.Session(prelude=True).parse("K (repeat 65)")
        watched = ski.Session(limits=ENDLESS, on_progress=lambda usage: time.sleep(0.05))
        for work in [spin.eval, spin.eval, short_calls, watched.parse(SPIN).eval,
                     lambda: endless.stream(io.BytesIO(), SlowSink()),
                     lambda: ski.Session().census(14, threads=1)]:
            threading.Thread(target=work, daemon=True).start()
        time.sleep(0.3)

        class Lingering:
            def __del__(self, sleep=time.sleep, spin=spin, busy=ski.SessionBusy, write=os.write):
                sleep(0.3)
                try:
                    spin.eval()
                except busy:
                    write(1, b"refused")

        sys.modules["lingering"] = Lingering()
        """) == ["refused"]


def test_a_fork_while_another_thread_is_in_a_call():
    assert run_script("""
        started = threading.Event()
        busy = ski.Session(limits=ENDLESS, on_progress=lambda usage: started.set())
        threading.Thread(target=busy.parse(SPIN).eval, daemon=True).start()
        started.wait()
        if os.fork() == 0:
            try:
                busy.parse("K")
            except ski.SessionBusy:
                print(ski.find("F x = x"))
        else:
            print(os.wait()[1])
        """) == ["S K K", "0"]


@pytest.mark.parametrize("call", ["session.census(14)", "session.parse(SPIN).eval()"])
def test_a_fork_from_a_callback(call):
    assert run_script(f"""
        parent = os.getpid()

        def fork(usage):
            if os.getpid() != parent:
                raise EOFError
            if os.fork() != 0:
                print(os.wait()[1])
                raise EOFError

        session = ski.Session(limits=ENDLESS, on_progress=fork)
        try:
            {call}
        except (EOFError, ski.SessionBusy):
            print("ended")
        """) == ["ended", "0", "ended"]
