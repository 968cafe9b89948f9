"""Threads, processes and signals: the module as a guest in its interpreter."""

import itertools
import multiprocessing
import pickle
import shutil
import threading
from concurrent.futures import ThreadPoolExecutor

import kakari
from kakari import Grammar

from .support import CATALAN, EXAMPLES, PATIENCE, InScratch

SENTENCES = [["a"] * (1 + number * 7 % 12) for number in range(700)]

# Each takes minutes, unless it is stopped.
LONG_WORK = """
    import itertools, os, signal, threading, time
    import kakari

    names = [f"C{number}" for number in range(40)]
    pairs = " | ".join(f"{left} {right}" for left in names for right in names)
    rules = "".join(f"{name} -> {pairs} | 'a'\\n" for name in names)
    grammar, sentence = kakari.Grammar.fromstring(rules), ["a"] * 900
    tagged = [[(f"w{(word * line) % 97}", "NOUN") for word in range(60)] for line in range(300)]
"""


def count_all(grammar):
    return [answer.count for answer in grammar.parse_many(SENTENCES[:9])], len(grammar.check())


class Batches(InScratch):
    def test_answers_come_in_order(self):
        grammar = Grammar.fromstring(CATALAN)
        expected = [grammar.parse(sentence).count for sentence in SENTENCES]
        for jobs in [1, 3, None]:
            answers = grammar.parse_many(SENTENCES, jobs=jobs, count=True)
            self.assertEqual([answer.count for answer in answers], expected)
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual([it.count for it in pool.map(grammar.parse, SENTENCES)], expected)

    def test_it_streams(self):
        read = itertools.count()
        endless = (["a"] for _ in read)
        answers = Grammar.fromstring(CATALAN).parse_many(endless, jobs=2)
        self.assertEqual(sum(map(bool, itertools.islice(answers, 2000))), 2000)
        self.assertLess(next(read), 2300)

    def test_a_bad_sentence_costs_only_its_own_answer(self):
        answers = Grammar.fromstring(CATALAN).parse_many(["b", ["a"] * 1001, "\udc80", "a", None])
        errors = [type(answer.error) for answer in itertools.islice(answers, 4)]
        expected = [kakari.NoReadingError, kakari.LimitError, kakari.InputError, type(None)]
        self.assertEqual(errors, expected)
        self.assertRaisesRegex(TypeError, "sentence 5", next, answers)


class Processes(InScratch):
    def test_a_pickle_needs_no_file(self):
        shutil.copytree(EXAMPLES, self.folder / "examples")
        grammar = Grammar.load(self.folder / "examples/english.kkr")
        pickled = pickle.dumps(grammar)
        shutil.rmtree(self.folder / "examples")
        copy, sentence = pickle.loads(pickled), "She ate the soup with a spoon."
        self.assertEqual(copy.parse(sentence).readings(3), grammar.parse(sentence).readings(3))
        self.assertEqual((copy.text, pickle.dumps(copy)), (grammar.text, pickled))

    def test_pools_of_processes(self):
        grammar = Grammar.fromstring(CATALAN + '\nparse "b"')
        for method in ["fork", "spawn"]:
            # The parent's threads are still there when it forks.
            expected = count_all(grammar)
            with self.subTest(method), multiprocessing.get_context(method).Pool(2) as pool:
                answers = pool.map_async(grammar.parse, SENTENCES[:9]).get(PATIENCE)
                self.assertEqual([answer.count for answer in answers], expected[0])
                self.assertEqual(pool.apply_async(count_all, [grammar]).get(PATIENCE), expected)


class Interpreter(InScratch):
    def test_ctrl_c_stops_long_work_and_its_threads(self):
        # The timer's thread can send the signal only if the work has released the GIL.
        script = """
    checked = kakari.Grammar.fromstring(f'{rules}parse "{" ".join(sentence)}"')
    for work in [
        lambda: grammar.parse(sentence),
        lambda: list(grammar.parse_many(itertools.repeat(sentence))),
        checked.check,
        lambda: kakari.learn("dependency", tagged, normal_form=True, categories=64),
    ]:
        threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
        try:
            work()
        except KeyboardInterrupt:
            print("stopped")
    while len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.1)
    print(bool(grammar.parse("a a")))
        """
        self.assertEqual(self.run_script(LONG_WORK + script), "stopped\n" * 4 + "True\n")

    def test_it_can_end_while_work_goes_on(self):
        script = """
    threading.Thread(target=grammar.parse, args=[sentence], daemon=True).start()
    answers = grammar.parse_many([["a"], sentence, sentence])
    print(next(answers).count)
        """
        self.assertEqual(self.run_script(LONG_WORK + script), "1\n")

    def test_signals_and_modules_are_left_alone(self):
        script = """
            import sys

            def handlers():
                return [line for line in open("/proc/self/status") if line[:6] in "SigIgn SigCgt"]

            import threading
            threading.Thread().start()
            before = handlers()
            import kakari
            grammar = kakari.Grammar.fromstring("S -> 'a'")
            list(grammar.parse_many(["a"])), grammar.check()
            print(handlers() == before, len(before), "nltk" in sys.modules)
        """
        self.assertEqual(self.run_script(script), "True 2 False\n")

    def test_a_limit_on_memory_cuts_the_sentence_short(self):
        script = f"""
            import resource
            resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
            import kakari
            try:
                kakari.Grammar.fromstring("{CATALAN}").parse(["a"] * 700).count
            except kakari.LimitError as error:
                print(error)
        """
        self.assertIn("budget of 150 MB", self.run_script(script))

    def test_the_callers_stack_may_be_small(self):
        growing = Grammar.fromstring("%start S[F=z]\nS[F=[G=?x]] -> S[F=?x]\nS[F=a] -> 'a'")
        deep = Grammar.fromstring("S[F=[G=?x]] -> 'a' S[F=?x]\nS[F=a] -> 'a'")
        outcomes = []

        def work():
            outcomes.append(next(growing.parse_many(["a"])).error)
            outcomes.append(deep.parse(["a"] * 500).best.tree.leaves())

        self.addCleanup(threading.stack_size, threading.stack_size(128 << 10))
        thread = threading.Thread(target=work)
        thread.start()
        thread.join()
        self.assertRegex(str(outcomes[0]), "cut short: .*line 2")
        self.assertEqual(outcomes[1], ["a"] * 500)
