"""The manual's Slurm recipe, on a private cluster of one node. It needs no root, and listens only on loopback."""
import contextlib
import ipaddress
import json
import os
import pathlib
import pwd
import re
import shlex
import shutil
import signal
import socket
import subprocess
import tempfile
import time

from common import EXAMPLES, RBP, ROOT, Case, main

PATH = f"{os.environ['PATH']}:/usr/sbin"
PROGRAMS = ["munged", "slurmctld", "slurmd", "sbatch", "scancel", "sinfo", "squeue"]
PATIENCE = 120  # seconds

# The node claims more than it may have, so that all tasks start at once on any machine.
CONFIGURATION = """\
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser={user}
SlurmdUser={user}
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
MailProg=/bin/true
ProctrackType=proctrack/pgid
SelectType=select/cons_tres
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=4 RealMemory=4096
PartitionName=all Nodes=node Default=YES
"""


def free_ports(count):
    with contextlib.ExitStack() as stack:
        return [stack.enter_context(socket.create_server(("127.0.0.1", 0))).getsockname()[1] for _ in range(count)]


def is_loopback(host):
    try:
        return ipaddress.ip_address(socket.gethostbyname(host)).is_loopback
    except OSError:
        return False


def end(daemon):
    daemon.terminate()
    try:
        daemon.wait(PATIENCE)
    finally:
        daemon.kill()


def recipe():
    """The job's script, the lines that submit it, and those that merge the rows."""
    section = (ROOT / "docs/clusters.md").read_text().split("## Slurm\n")[1].split("\n## ")[0]
    script, submit, merge = re.findall(r"```\w+\n(.*?)```", section, re.S)
    return script, *(re.sub(r"^\$ ", "", block, flags=re.M) for block in (submit, merge))


def untimed_cases(path):
    """A study's cases without what depends on the clock, and without the rectangles, which rows do not have."""
    cases = [{name: value for name, value in case.items() if "seconds" not in name and name != "rectangles"}
             for case in json.loads(path.read_text())["cases"]]
    return sorted(cases, key=lambda case: (case["file"], case["k"], case["method"]))


class Slurm(Case):
    maxDiff = None

    def setUp(self):
        missing = [name for name in PROGRAMS if not shutil.which(name, path=PATH)]
        if missing:
            self.skipTest(f"Slurm is not installed: there is no {missing[0]}")
        if not is_loopback(socket.gethostname()):
            self.skipTest("Slurm listens at the address of this machine's name, which is not loopback")
        super().setUp()
        # A socket's path must be short, and munged wants every user to be able to reach its own.
        cluster = tempfile.TemporaryDirectory(dir="/tmp")
        self.addCleanup(cluster.cleanup)
        self.cluster = pathlib.Path(cluster.name)
        self.cluster.chmod(0o711)
        self.daemons = []
        self.env = {"PATH": f"{self.cluster}/bin:{PATH}", "HOME": str(self.folder), "LC_ALL": "C.UTF-8",
                    "LANGUAGE": "", "SLURM_CONF": str(self.cluster / "slurm.conf")}
        for name in ("bin", "state", "spool"):
            (self.cluster / name).mkdir(0o700)
        self.note_each_rbp()
        self.start_cluster()

    def note_each_rbp(self):
        """The rbp in PATH notes its task, process and arguments, and then becomes the real one."""
        self.calls = self.write(self.cluster / "calls", "")
        self.write(self.cluster / "bin/rbp", f"""#!/bin/sh
echo "$1,$2,${{SLURM_ARRAY_JOB_ID}}_$SLURM_ARRAY_TASK_ID,$$" >> {self.calls}
exec {shlex.quote(os.path.abspath(RBP))} "$@"
""").chmod(0o755)

    def solves(self):
        """The mask, task and process of each rbp compare so far."""
        lines = [line.split(",") for line in self.calls.read_text().splitlines()]
        return [line[1:] for line in lines if line[0] == "compare"]

    def start_cluster(self):
        self.write(self.cluster / "slurm.conf", CONFIGURATION.format(
            folder=self.cluster, host=socket.gethostname().split(".")[0], ports=free_ports(2),
            user=pwd.getpwuid(os.getuid()).pw_name))
        self.write(self.cluster / "munge.key", os.urandom(128)).chmod(0o600)
        self.start("munged", "--foreground", f"--socket={self.cluster}/munge.socket",
                   *(f"--{kind}-file={self.cluster}/munge.{kind}" for kind in ("key", "pid", "seed")))
        self.wait_until("munged listens", (self.cluster / "munge.socket").exists)
        self.start("slurmctld", "-D")
        self.start("slurmd", "-D", "-N", "node")
        self.wait_until("the node is idle", lambda: self.shell("sinfo -h -o %T", check=False) == "idle\n")
        self.addCleanup(self.cancel_jobs)

    def start(self, *command):
        with open(self.cluster / f"{command[0]}.log", "w") as log:
            daemon = subprocess.Popen(command, env=self.env, cwd=self.cluster, stdin=subprocess.DEVNULL, stdout=log,
                                      stderr=log)
        self.daemons.append(daemon)
        self.addCleanup(end, daemon)

    def cancel_jobs(self):
        self.shell("scancel --partition=all")
        self.wait_for_jobs()
        # The process that watches over a job outlives slurmd, and removes its socket as it ends.
        self.wait_until("no job is watched", lambda: not any(map(os.path.exists, self.cluster.glob("spool/node_*"))))

    def wait_until(self, what, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            if time.monotonic() > deadline or any(daemon.poll() is not None for daemon in self.daemons):
                logs = [*self.cluster.glob("*.log"), *self.folder.glob("slurm-*.out")]
                self.fail(f"It never happened that {what}.\n" + "".join(path.read_text() for path in logs))
            time.sleep(0.05)

    def wait_for_jobs(self):
        self.wait_until("all tasks have ended", lambda: not self.shell("squeue --me --noheader"))

    def shell(self, lines, check=True):
        result = subprocess.run(["bash", "-ec", lines], cwd=self.folder, env=self.env, text=True,
                                stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)
        if check:
            self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

    def add_mask(self, example, name):
        (self.folder / "masks").mkdir(exist_ok=True)
        shutil.copy(EXAMPLES / f"{example}.png", self.folder / "masks" / f"{name}.png")

    def row_files(self):
        return {path.stem: path.read_text() for path in self.folder.glob("rows/*.csv")}

    def cancel_after_first_row(self, name):
        self.wait_until(f"{name} has a row", lambda: any(
            path.read_text().count("\n") > 1 for path in self.folder.glob(f"rows/{name}.*.part")))
        [(task, process)] = [solve[1:] for solve in self.solves() if solve[0] == f"masks/{name}.png"]
        os.kill(int(process), signal.SIGSTOP)  # so that it cannot finish first; Slurm continues it, and then ends it
        self.shell(f"scancel {task}")

    def test_only_a_lost_task_and_a_new_mask_are_solved_again(self):
        script, submit, merge = recipe()
        self.write("blanket.sbatch", script)
        self.add_mask("gem", "gem")
        self.add_mask("teapot", "teapot")

        self.shell(submit)
        self.cancel_after_first_row("teapot")
        self.wait_for_jobs()
        kept = self.row_files()
        self.assertEqual(set(kept), {"gem"})
        self.assertEqual(len(self.solves()), 2)

        self.add_mask("dancer", "a dancer")  # it comes first, so every task gets another mask than before
        self.shell(submit)
        self.wait_for_jobs()
        self.assertCountEqual([solve[0] for solve in self.solves()[2:]], ["masks/a dancer.png", "masks/teapot.png"])
        self.assertEqual(self.row_files()["gem"], kept["gem"])

        self.shell(merge)
        self.assertTrue((self.folder / "report.pdf").read_bytes().startswith(b"%PDF"))
        self.rbp("compare", "masks", "-k", "3,5,10", "--jobs", 0, "-o", "direct.json")
        merged = untimed_cases(self.folder / "study.json")
        self.assertEqual(len(merged), 3 * 3 * 5)
        self.assertEqual(merged, untimed_cases(self.folder / "direct.json"))


if __name__ == "__main__":
    main()
