"""The product away from this working tree: unpacked, cloned, as a library, and on other JVMs and processors."""

import os
import re
import shlex
import shutil
import zipfile
from pathlib import Path

from harness import LAUNCHER, ROOT, ProductTest

VERSION = re.search("<version>(.*?)<", (ROOT / "pom.xml").read_text())[1]
MAIN_JOB = ["run", "configs/sdr-vs-ibo.yaml", "--set", "trials=100", "--quiet"]
GERMAN = {"LANG": "de_DE.UTF-8", "HEADROOM_JAVA_OPTS": "-Duser.language=de -Duser.country=DE"}
CONSUMER = """<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>example</artifactId><version>1</version>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencies>{}</dependencies>
  <build><plugins>
    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.14.1</version></plugin>
    <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version></plugin>
    <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.8.1</version></plugin>
  </plugins></build>
</project>"""


def other_javas():
    releases = (release for release in Path("/usr/lib/jvm").glob("*/release") if not release.parent.is_symlink())
    return [release.parent for release in releases if re.search(r'JAVA_VERSION="2\d', release.read_text())]


class PackagingTest(ProductTest):
    def test_an_archive_and_a_german_clone_give_the_same_tables(self):
        self.call("tar", "xf", ROOT / f"target/headroom-{VERSION}.tar.gz")
        unpacked = self.folder / f"headroom-{VERSION}"
        self.assertTrue((unpacked / "headroom.cmd").exists())
        (self.folder / "link").symlink_to(f"headroom-{VERSION}/headroom")
        self.call(self.folder / "link", *MAIN_JOB, "--out", "archive")
        self.assertIn("holds", self.call(self.folder / "link", "validate", "5-two-users").stdout)

        self.call("git", "clone", "--quiet", ROOT.as_uri(), "a clone")
        done = self.call("./headroom", *MAIN_JOB, "--out", "../german", cwd=self.folder / "a clone", env=GERMAN)
        self.assertIn("Building", done.stderr)
        self.assertIn("within 0.7 dB", done.stdout)
        self.assert_same_tables("archive", "german")
        for name in ("sdr.png", "sdr-error.svg"):
            self.assertTrue(
                (self.folder / "archive" / name).read_bytes() == (self.folder / "german" / name).read_bytes()
            )

    def assert_the_findings_are_as_printed(self, first, validated):
        readme = " ".join((ROOT / "README.md").read_text().replace("\u2212", "-").split())
        answer = r"IBO (\S+ to \S+) dB.*?worst it is (\S+) [^,]*too low.*?refined.*?worst it is (\S+) "
        span, error, refined = re.search(answer, first, re.S).groups()
        self.assertRegex(readme, f"from {span} dB of .* up to {error} dB too low.* by {refined} dB at most")
        self.assertIn(f"holds in a range (ibo_db: {span})", validated)
        # The README's words around a figure, the start of its claim, and the README's unit in those of the claim.
        for words, claim, unit in (
            (r"up to (\S+) dB too low", r"The closed form .*\(ZF  ", 1),
            (r"has (\S+) times the median rate", "Cell, M=64", 1),
            (r"already gives (\S+) times", "Ours: at M=64, water-filling", 1),
            (r"cell from (\S+) to", "Ours: in that cell, max-min", 1e3),
            (r"to (\S+) kbit/s", "Ours: on sub-bands it gets", 1e3),
            (r"that user more, (\S+) Mbit/s", "Ours: with MRT on one", 1e6),
            (r"has (\S+) times the rate of water-filling", "Ours: against water-filling", 1),
            (r"to (\S+) Gbit/s for receivers", "Ours: for receivers that know", 1e9),
            (r"is (\S+) to \S+ dB in that cell", "Those max-min powers", 1),
            (r"to (\S+) dB in that cell", "In the paper's cell, dapa-fpda", 1),
            (r"back-off has (\S+) dB", "The fixed back-off", 1),
        ):
            stated = re.search(words, readme)[1]
            measured = re.search(f"(?m)^.{{12}}(?={claim}).{{53}}(?:\\S+ to )?(\\S+)", validated)[1]
            self.assertEqual(f"{float(measured) / unit:.{len(stated.partition('.')[2])}f}", stated, words)

    def test_the_readmes_commands_work(self):
        (self.folder / "configs").symlink_to(ROOT / "configs")
        blocks = re.findall("```sh\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
        commands = [shlex.split(line, comments=True) for block in blocks for line in block.splitlines()]
        ours = [command[1:] for command in commands if command[0] == "./headroom"]
        printed = [self.headroom(*command).stdout for command in (*ours, ["validate"])]
        print(*printed)
        self.assert_the_findings_are_as_printed(printed[0], printed[-1])
        figure = self.folder / "results/sdr-vs-ibo/sdr.pdf"
        self.assertRegex(self.call("pdffonts", figure).stdout, r"LiberationSans.* yes +yes +yes")
        for label in ("IBO (dB)", "In-band SDR (dB)", "refined closed form"):
            self.assertIn(label, self.call("pdftotext", figure, "-").stdout)

    def test_the_tutorial_runs_as_written(self):
        (self.folder / "headroom").symlink_to(ROOT / "headroom")
        script = "".join(re.findall("```sh\n(.*?)```", (ROOT / "docs/tutorial.md").read_text(), re.S))
        done = self.call("bash", "-euo", "pipefail", "-c", script)
        self.assertNotIn("Warning", done.stderr)
        results = "results/tutorial/results"
        self.assertEqual([row["status"] for row in self.rows(f"{results}/first")], ["ok", "ok", "ok", "unresolved"])
        self.assertEqual({row["status"] for row in self.rows(f"{results}/rare")}, {"ok"})
        summary = {row["allocator"]: row for row in self.rows(f"{results}/cell", "summary")}
        self.assertTrue(float(summary["mine"]["gain_low"]) < 1 < float(summary["mine"]["gain_high"]))
        self.assertGreater(float(summary["mine"]["min_rate_bps"]), 2 * float(summary["ref-e"]["min_rate_bps"]))
        self.assertIn("proposed_x", (self.folder / results / "cell/sum-rate.figure.csv").read_text())

    def test_another_maven_project_uses_the_installed_library(self):
        manual = (ROOT / "docs/library.md").read_text()
        example = next(code for code in re.findall("```java\n(.*?)```", manual, re.S) if ".amplifier(" in code)
        name = re.search(r"public class (\w+)", example)[1]
        (self.folder / "src/main/java").mkdir(parents=True)
        (self.folder / f"src/main/java/{name}.java").write_text(example)
        (self.folder / "pom.xml").write_text(CONSUMER.format(re.search("```xml\n(.*?)```", manual, re.S)[1]))
        self.call("mvn", "-B", "-q", "compile", "dependency:build-classpath", "-Dmdep.outputFile=classpath")
        classpath = (self.folder / "classpath").read_text()
        self.assertNotIn("spark", classpath)
        self.assertRegex(self.call("java", "-cp", f"target/classes:{classpath}", name).stdout, r"tanh.* \d+\.\d")

    def test_the_jars_hold_what_they_should(self):
        def names(suffix):
            with zipfile.ZipFile(ROOT / f"target/headroom{suffix}.jar") as jar:
                return " ".join(jar.namelist())

        self.assertNotIn("org/apache/spark", names(""))
        self.assertNotRegex(names(""), " org/(jtransforms|snakeyaml)/", "Spark has older ones")
        self.assertNotIn("org/ejml", names(f"-{VERSION}"))
        self.assertIn("org/headroom/Headroom.java", names(f"-{VERSION}-sources"))
        self.assertIn("org/headroom/api/Amplifier.html", names(f"-{VERSION}-javadoc"))

    def test_every_kernel_set_and_jvm_gives_the_same_file(self):
        config = self.config(
            {
                "antennas": 37,
                "users": 5,
                "fft_size": 600,
                "subcarriers": 101,
                "trials": 2000,
                "sweep": {"ibo_db": [-3, 9], "amplifier": ["soft-limiter", "rapp", "saleh"]},
            }
        )
        self.call("java", "-jar", ROOT / "target/headroom.jar", "run", config, "--out", "portable", "--no-plots")
        self.assertEqual(self.record("portable")["kernels"], "portable")
        for number, home in enumerate([Path(shutil.which("java")).resolve().parents[1], *other_javas()]):
            for size in (16, 32, 64):
                out = f"java{number}-{size}"
                self.run_study(
                    config, out, env={"JAVA_HOME": str(home), "HEADROOM_JAVA_OPTS": f"-XX:MaxVectorSize={size}"}
                )
                print(self.record(out)["jvm"], self.record(out)["kernels"])
                self.assertLessEqual(int(self.record(out)["kernels"].removeprefix("simd-")), 8 * size)
                self.assert_same_tables("portable", out)

    def test_figures_need_no_display_and_no_fonts(self):
        (self.folder / "fonts.conf").write_text("<fontconfig></fontconfig>")
        for out, env in (
            ("usual", {}),
            ("bare", {"FONTCONFIG_FILE": str(self.folder / "fonts.conf"), "DISPLAY": ":99"}),
        ):
            self.assertEqual(self.headroom("run", "one-point", "--quiet", "--out", out, env=env).stderr, "")
        self.assertTrue((self.folder / "bare/sdr.png").read_bytes() == (self.folder / "usual/sdr.png").read_bytes())

    def test_a_missing_or_old_java_is_named(self):
        self.assertIn("Java was not found", self.headroom("--version", status=3, env={"JAVA_HOME": "/nowhere"}).stderr)
        (self.folder / "bin").mkdir()
        (self.folder / "bin/java").write_text('#!/bin/sh\necho \'java version "1.8.0"\' >&2\n[ "$1" = -version ]\n')
        os.chmod(self.folder / "bin/java", 0o755)
        self.assertRegex(
            self.headroom("--version", status=3, env={"JAVA_HOME": str(self.folder)}).stderr, "17 or newer.*1.8.0"
        )

    def test_new_copies_once_and_completion_loads(self):
        self.headroom("new", "cell")
        self.assertEqual((self.folder / "cell.yaml").read_text(), (ROOT / "configs/cell.yaml").read_text())
        self.assertIn("exists already", self.headroom("new", "cell", status=2).stderr)
        self.call("bash", "-c", 'source <("$0" completion) && complete -p headroom', LAUNCHER)
