"""The completion scripts in their shells."""

from .support import InScratch


class Completions(InScratch):
    def test_bash(self):
        for typed, offered in [
            ("gen", "generate"),
            ("check --format sa", "sarif"),
            ("check --encoding sh", "shift_jis"),
            ("explain gold-t", "gold-tied"),
        ]:
            script = f"""source <(kakari completions bash)
                COMP_WORDS=(kakari {typed}); COMP_CWORD={len(typed.split())}
                _kakari kakari "${{COMP_WORDS[-1]}}" "${{COMP_WORDS[-2]}}"; echo "${{COMPREPLY[@]}}"
            """
            self.assertEqual(self.shell(script), f"{offered}\n")

    def test_fish(self):
        script = 'kakari completions fish | source; complete -C "kakari check --format sa"'
        self.assertEqual(self.shell(f"fish --no-config -c '{script}'").split()[0], "sarif")

    def test_zsh_registers_the_script(self):
        self.shell("kakari completions zsh > _kakari; zsh -n _kakari")
        script = "fpath+=($PWD); autoload compinit; compinit -u -D; echo $_comps[kakari]"
        self.assertEqual(self.shell(f"zsh -f -c '{script}'"), "_kakari\n")
