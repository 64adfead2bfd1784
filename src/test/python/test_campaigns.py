"""Long runs: killed, interrupted, out of disk, sharded, and on a real Spark cluster on loopback."""

import random
import re
import resource
import shutil
import signal
import socket
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np
from harness import ALLOCATION, LAUNCHER, LINK, ROOT, ProductTest

OURS = re.compile("ejml|JTransforms|JLargeArrays|commons-rng|commons-numbers|hipparchus|tools/jackson|picocli")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def has_finished_a_task(worker_folder):
    return any(b"Finished task" in log.read_bytes() for log in worker_folder.glob("app-*/*/stderr"))


class CampaignTest(ProductTest):
    def start_run(self, config, out, *flags, env=None):
        return self.start(LAUNCHER, "run", config, "--out", out, "--no-plots", "--quiet", *flags, env=env)

    def kill_ten_times(self, config, out):
        """Kills at random moments, in turn just after new work was saved and during the next start.

        The moments follow the run's progress, because the time to the first save varies from run to run.
        """
        moments = random.Random(1)
        for _ in range(5):
            saved, started = self.saved_bytes(out), time.monotonic()
            process = self.start_run(config, out, "--threads", 1)
            self.wait_until(lambda: self.saved_bytes(out) > saved or process.poll() is not None)
            time_to_save = time.monotonic() - started
            self.kill_after(process, moments.uniform(0, 0.5))
            self.kill_after(self.start_run(config, out, "--threads", 1), moments.uniform(0, time_to_save))

    def kill_after(self, process, seconds):
        time.sleep(seconds)
        self.kill(process)
        self.assertIn(process.returncode, (0, -signal.SIGKILL), process.output())

    def resume_after_ten_kills(self, settings, name):
        """Returns the config and the folder of a run that was long enough for every kill to leave work undone."""
        for length in (1, 3, 9, 27):
            config = self.config({**settings, "trials": length * settings["trials"]}, name)
            out = f"{name}-killed-{length}"
            self.kill_ten_times(config, out)
            notes = self.run_study(config, out).stderr
            self.assertIn("Resuming", notes)
            if "Nothing is left" not in notes:
                return config, out
        self.fail("even the longest run ended before the last kill")

    def test_killed_sharded_and_spark_runs_equal_a_plain_one(self):
        for name, settings in (("link", LINK), ("allocation", ALLOCATION)):
            with self.subTest(name):
                config, killed = self.resume_after_ten_kills(settings, name)
                self.run_study(config, name)
                self.assert_same_tables(name, killed)

                for index in (1, 2, 3):
                    self.run_study(config, f"{name}-{index}", "--shard", f"{index}/3")
                self.headroom("merge", *(f"{name}-{i}" for i in (3, 1, 2)), "--out", f"{name}-merged", "--no-plots")
                self.assert_same_tables(name, f"{name}-merged")

                self.run_study(config, f"{name}-spark", "--spark", "local[2]")
                self.assertEqual(self.record(f"{name}-spark")["engine"], "spark")
                self.assert_same_tables(name, f"{name}-spark")

    def test_a_network_on_spark_equals_a_plain_run(self):
        cells = {"study": "allocation", "antennas": 8, "users": 6, "subcarriers": 24, "trials": 40}
        network = {"network": {"sites": 3, "serving": 2}, "csi_error": {"pilots": 4}, "cell": {"drops": 3}}
        config = self.config({**cells, **network, "allocators": ["ref-e", "network"]})
        self.run_study(config, "plain")
        self.run_study(config, "spark", "--spark", "local[2]")
        self.assert_same_tables("plain", "spark")

    def test_ctrl_c_leaves_partial_tables_and_a_second_process_is_refused(self):
        config = self.config({**LINK, "trials": 10**7})
        process = self.start_run(config, "out")
        self.wait_until(lambda: self.saved_bytes("out") > 0)
        self.assertIn("another run", self.run_study(config, "out", status=2).stderr)
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(30), 3)
        self.assertEqual({row["status"] for row in self.rows("out")}, {"partial"})
        self.assertGreater(float(self.rows("out")[0]["sdr_db"]), 20)

    def test_progress_shows_the_time_left_unless_quiet(self):
        terminal = {"HEADROOM_JAVA_OPTS": "-Dheadroom.terminal=true"}
        process = self.start(LAUNCHER, "run", self.config({**LINK, "trials": 200000}), "--no-plots", env=terminal)
        bar = re.compile(r"Simulating +[1-9]\d?%.*\(0:\d\d:\d\d / \d:\d\d:\d\d\)")
        self.wait_until(lambda: bar.search(process.output()) or process.poll() is not None)
        self.kill(process)
        self.assertRegex(process.output(), bar)
        self.assertEqual(self.run_study(self.config({**LINK, "trials": 4000}), "quiet", env=terminal).stderr, "")

    def test_a_full_disk_loses_nothing(self):
        config = self.config({**ALLOCATION, "trials": 1})
        self.run_study(config, "plain")
        self.assertGreater((self.folder / "plain/users.csv").stat().st_size, self.saved_bytes("plain") // 2)

        def fill_up():
            resource.setrlimit(resource.RLIMIT_FSIZE, (self.saved_bytes("plain") // 2,) * 2)

        failed = self.run_study(config, "full", status=3, preexec_fn=fill_up)
        self.assertIn("the same command goes on", failed.stderr)
        self.assertNotIn("\tat ", failed.stderr)
        self.assertIn("Resuming", self.run_study(config, "full").stderr)
        self.assert_same_tables("plain", "full")

    def test_a_full_disk_is_named_whichever_file_meets_it(self):
        for size in (0, 300, 20_000):
            def fill_up():
                resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

            failed = self.headroom("run", "one-point", "--out", f"full-{size}", status=3, preexec_fn=fill_up)
            self.assertRegex(failed.stderr, f"Error: .*full-{size}")

    def spark_home(self):
        """An installation of Spark's own jars, without Headroom's libraries."""
        self.run_study("one-point", "warm", "--spark", "local[1]", "--set", "trials=1")
        home = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (home / "jars").mkdir()
        (home / "RELEASE").touch()
        for index, jar in enumerate((ROOT / "target/spark.classpath").read_text().split(":")):
            if not OURS.search(jar):
                (home / "jars" / f"{index}-{Path(jar).name}").symlink_to(jar)
        return home

    def test_a_cluster_that_loses_a_worker_gives_the_same_file(self):
        random_values = np.random.default_rng(1).standard_normal((30, 100, 4, 48, 2))
        np.save(self.folder / "h.npy", random_values.view(complex)[..., 0])
        channel = {"file": "h.npy", "axes": ["realization", "subcarrier", "user", "antenna"]}
        config = self.config({**LINK, "channel": channel})
        self.run_study(config, "plain")
        home = self.spark_home()
        env = {"SPARK_HOME": str(home), "SPARK_LOCAL_IP": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
        java = [
            shutil.which("java"),
            "-Xmx1g",
            "-cp",
            home / "jars/*",
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "-Dspark.master.rest.enabled=false",
        ]
        port = free_port()
        url = f"spark://127.0.0.1:{port}"
        master = self.start(
            *java,
            "org.apache.spark.deploy.master.Master",
            "--host",
            "127.0.0.1",
            "--port",
            port,
            "--webui-port",
            0,
            env=env,
        )
        self.wait_until(lambda: "ALIVE" in master.output())
        workers = [
            self.start(
                *java,
                "org.apache.spark.deploy.worker.Worker",
                "--host",
                "127.0.0.1",
                "--cores",
                1,
                "--memory",
                "1g",
                "--webui-port",
                0,
                "--work-dir",
                home / f"work{i}",
                url,
                env=env,
            )
            for i in (1, 2)
        ]
        self.wait_until(lambda: master.output().count("Registering worker") == 2)

        driver = self.start_run(config, "cluster", "--spark", url, env=env)
        # The driver has read the channel by now, and no executor has started: they must get it from the job.
        self.wait_until(lambda: (self.folder / "cluster/run.json").exists() or driver.poll() is not None)
        (self.folder / "h.npy").rename(self.folder / "away.npy")
        self.wait_until(lambda: has_finished_a_task(home / "work1") or driver.poll() is not None)
        self.assertIsNone(driver.poll(), driver.output())
        self.assertEqual(len(list(home.glob("work*/app-*"))), 2, "both workers take part")
        self.kill(workers[0])
        self.assertEqual(driver.wait(300), 0, driver.output())
        self.assertIn("Lost executor", driver.output())
        self.assert_same_tables("plain", "cluster")

        small = self.config({**ALLOCATION, "trials": 1, "cell": {"drops": 20}}, "small")
        self.run_study(small, "small")
        self.call(
            *java,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            url,
            ROOT / "target/headroom.jar",
            "run",
            small,
            "--out",
            "submitted",
            env=env,
        )
        self.assertEqual(self.record("submitted")["engine"], "spark")
        self.assert_same_tables("small", "submitted")

    def on_cluster(self, out, *settings, status=0):
        env = {"SPARK_HOME": str(self.home), "SPARK_LOCAL_IP": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
        env["HEADROOM_JAVA_OPTS"] = " ".join(f"-Dspark.{setting}" for setting in settings)
        return self.run_study("one-point", out, "--spark", "local-cluster[1,1,1024]", env=env, status=status)

    def test_spark_takes_a_clusters_own_settings_and_says_why_it_fails(self):
        self.home = self.spark_home()
        extra = self.home / "extra.jar"
        zipfile.ZipFile(extra, "w").close()
        self.run_study("one-point", "plain")
        self.on_cluster(
            "own",
            "executor.defaultJavaOptions=-XX:+UseG1GC",
            "serializer=org.apache.spark.serializer.KryoSerializer",
            "kryo.registrationRequired=true",
            f"jars={extra}",
        )
        self.assert_same_tables("plain", "own")
        failed = self.on_cluster("unborn", "executor.extraJavaOptions=-Xss1k", status=3)
        self.assertIn("executors do not start", failed.stderr)
        refusal = "-Djdk.serialFilter=!org.headroom.internal.study.sweep.Study"
        failed = self.on_cluster("refused", f"executor.extraJavaOptions={refusal}", status=3)
        self.assertRegex(failed.stderr, "Error: A Spark task failed: .*REJECTED")


class MemoryTest(ProductTest):
    def test_large_studies_run_in_small_heaps(self):
        large = {"antennas": 512, "users": 60, "subcarriers": 1200, "trials": 4, "ibo_db": 0}
        self.run_study(self.config(large), "large", "--threads", 2, env={"HEADROOM_JAVA_OPTS": "-Xmx256m"})
        self.assertEqual(self.record("large")["threads"], 2)
        many = {"antennas": 2, "users": 1, "subcarriers": 2, "trials": 2e6, "ibo_db": 0}
        self.run_study(self.config(many), "many", env={"HEADROOM_JAVA_OPTS": "-Xmx32m"})
        self.assertEqual(self.rows("many")[0]["trials"], "2000000")
        self.headroom(
            "run",
            "cell",
            "--set",
            "antennas=64",
            "--set",
            "cell.drops=1e5",
            "--set",
            "users_table=false",
            "--out",
            "drops",
            env={"HEADROOM_JAVA_OPTS": "-Xmx512m"},
        )
        self.assertEqual(self.rows("drops", "summary")[0]["drops"], "100000")
