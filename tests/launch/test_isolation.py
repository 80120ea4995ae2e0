"""`--isolate`. Every host here is under .test."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import isosim
from isosim.client.launch.launcher import Launcher, LaunchOptions
from tests.support import programs, wire

pytestmark = pytest.mark.usefixtures("namespaces")

PYTHON = (sys.executable, "-c")
# http.client knows nothing of proxies.
LOG_IN = f"""import http.client
connection = http.client.HTTPSConnection("sso.iso.test")
connection.request("POST", "{wire.LOGIN}", headers={wire.credentials()})
print(connection.getresponse().status)"""


def test_there_is_only_loopback_and_no_other_name_resolves(launch):
    before = Path("/etc/hosts").read_bytes()
    script = """import socket
print(socket.gethostbyname("sso.iso.test")[:4], socket.gethostbyname(socket.gethostname()))
try: socket.gethostbyname("other.test")
except socket.gaierror: print("unknown")"""
    assert launch(*PYTHON, script, isolate=True) == "127. 127.0.0.1\nunknown"
    links = json.loads(launch(programs.need("ip"), "-json", "link", "show", "up", isolate=True))
    assert [link["ifname"] for link in links] == ["lo"]
    assert Path("/etc/hosts").read_bytes() == before


@pytest.mark.parametrize(
    ("url", "no_proxy", "rules"),
    [
        ("https://typo.iso.test/", "", ["http.host-refused"]),
        ("http://sso.iso.test/", "", ["http.tunnel-required"]),
        ("https://metrics.corp.test/", ".corp.test", []),
    ],
)
def test_a_request_that_goes_astray_is_journalled_though_the_client_hides_it(
    launch, sandbox, url, no_proxy, rules
):
    script = f"{programs.need('curl')} -s --noproxy '*' {url}; true"
    launch("sh", "-c", script, env={"NO_PROXY": no_proxy}, isolate=True)
    assert [problem.rule for problem in sandbox.journal.verdict().problems] == rules


def test_a_resolver_that_skips_the_hosts_file_gets_the_same_address(launch, sandbox):
    script = """const dns = require("dns").promises, host = "sso.iso.test";
Promise.all([dns.resolve4(host), dns.lookup(host)]).then(([a, b]) => console.log(a[0] === b.address))"""
    assert launch(programs.need("node"), "-e", script, isolate=True) == "true"
    assert sandbox.journal.summary().total == 0


def test_a_client_that_ignores_the_proxy_reaches_its_own_sandbox(launch, sandbox):
    assert launch(*PYTHON, LOG_IN, isolate=True) == "200"
    sandbox.journal.assert_accepted(operation="authenticate", user="acme")


def test_a_client_without_any_variable_trusts_the_simulator_and_shows_its_certificate(
    launch, sandbox
):
    script = f"""env -i {programs.need("curl")} -sSf -X POST https://sso.iso.test{wire.CERTIFICATE_LOGIN} \
      --cert "$ISOSIM_CLIENT_CERT" --key "$ISOSIM_CLIENT_KEY" -H 'X-OpenAM-Username: acme' -H 'X-OpenAM-Password: isosim'"""
    assert "tokenId" in launch("sh", "-c", script, isolate=True)
    sandbox.journal.assert_clean()


def test_a_reset_arrives_as_a_reset(launch, sandbox):
    sandbox.faults.add("reset")
    # The ssl module can report a reset as a close, so this reads the socket itself.
    reading = "import os\nwhile os.read(connection.sock.fileno(), 1 << 16): pass"
    script = LOG_IN.replace("print(connection.getresponse().status)", reading)
    assert "ConnectionResetError" in launch(*PYTHON, script, isolate=True, status=1)


def test_a_request_that_is_sent_just_before_the_end_is_journalled(launch, sandbox):
    launch(
        *PYTHON,
        LOG_IN.replace("print(connection.getresponse().status)", "connection.sock.shutdown(1)"),
        isolate=True,
    )
    assert sandbox.journal.summary().total == 1


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "127.0.0.2"])
def test_isosim_url_and_the_proxy_work_wherever_the_server_is(host, capfd):
    log_in = f"curl -sSf -X POST https://sso.iso.test{wire.LOGIN} -H 'X-OpenAM-Username: acme' -H 'X-OpenAM-Password: isosim'"
    with (
        isosim.Simulator(host=host) as started,
        isosim.connect(started.url.replace("127.0.0.1", host)) as server,
    ):
        sandbox = server.sandbox("2025-11-01 09:00", wire.HOSTS)
        with Launcher(sandbox, None, LaunchOptions(isolate=True)) as launcher:
            script = f"{log_in} && {log_in.replace('https://sso.iso.test', '$ISOSIM_URL')}"
            assert (
                launcher.start(
                    ["sh", "-c", script], programs.environment() | launcher.variables
                ).wait()
                == 0
            )
    assert capfd.readouterr().out.count("tokenId") == 2


@pytest.mark.parametrize("is_allowed", [True, False])
def test_a_port_of_the_machine_is_reached_only_if_it_is_allowed(launch, is_allowed):
    with socket.create_server(("127.0.0.1", 0)) as database:
        port = database.getsockname()[1]
        command = (
            *PYTHON,
            f"import socket; print(socket.create_connection(('localhost', {port})).recv(9))",
        )
        if not is_allowed:
            assert "ConnectionRefusedError" in launch(*command, isolate=True, status=1)
            return

        def greet():
            with database.accept()[0] as connection:
                connection.sendall(b"hello")

        threading.Thread(target=greet, daemon=True).start()
        assert launch(*command, isolate=True, allowed_ports=[port]) == "b'hello'"


def test_the_process_is_as_it_would_be_without_the_flag(launch, tmp_path):
    script = f"""id -u; id -g; pwd; umask; echo $PPID; read line && echo read; ls /proc/$$/fd
      grep -E '^Sig(Ign|Blk)' /proc/self/status; touch {tmp_path}/made; stat -c %u {tmp_path}/made"""
    assert launch("sh", "-c", script, isolate=True) == launch("sh", "-c", script)


def test_an_ordinary_user_keeps_their_id_and_gains_no_capability(world):
    as_user = [programs.need("unshare"), "--map-user=1234", "--map-group=1234"]
    script = f"{LOG_IN}\nimport os\nprint(os.getuid(), os.getgid(), open('/proc/self/status').read().split('CapEff:')[1].split()[0])"
    result = programs.run(
        *as_user, *programs.ISOSIM, "exec", "--isolate", "--world", world, *PYTHON, script
    )
    assert result.stdout == f"200\n1234 1234 {'0' * 16}\n", result.stderr


def test_the_client_has_the_terminal_and_decides_what_comes_of_ctrl_c():
    script = "trap 'exit 9' INT; test -t 0 && echo ready >/dev/tty; while :; do sleep 0.05; done"
    terminal, line = os.openpty()
    command = [
        programs.need("setsid"),
        "--ctty",
        *programs.ISOSIM,
        "exec",
        "--isolate",
        "sh",
        "-c",
        script,
    ]
    with subprocess.Popen(
        command,
        stdin=line,
        stdout=line,
        stderr=line,
        env=programs.environment(),
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        os.close(line)
        assert b"ready" in os.read(terminal, 1000)
        os.write(terminal, b"\x03")
        assert process.wait(wire.PATIENCE) == 9
    os.close(terminal)


@pytest.mark.parametrize("kind", ["user", "net", "mnt"])
@pytest.mark.parametrize("command", ["exec touch ran", "run long-day --client=touch\\ ran"])
def test_without_namespaces_nothing_is_run(tmp_path, command, kind):
    """The limit is lowered in a user namespace of the test's own, not on the machine."""
    script = f"echo 0 > /proc/sys/user/max_{kind}_namespaces; isosim {command.replace(' ', ' --isolate ', 1)}"
    result = programs.run(programs.need("unshare"), "-r", "sh", "-ec", script, cwd=tmp_path)
    assert (result.returncode, list(tmp_path.iterdir())) == (2, [])
    assert "--isolate is not possible here (unshare: " in result.stderr
    assert "--network none" in result.stderr


def test_the_commands_of_a_setup_are_isolated_too(tmp_path):
    (tmp_path / "setup.yaml").write_text(
        "format: 1\ntitle: Setup\nstart: 2025-07-15 09:00\nsteps: [run: [sh, -c, readlink /proc/self/ns/net > net]]"
    )
    assert (
        programs.isosim(
            "exec", "--isolate", "--setup", "setup.yaml", "true", cwd=tmp_path
        ).returncode
        == 0
    )
    assert (tmp_path / "net").read_text().strip() != str(Path("/proc/self/ns/net").readlink())


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--isolate", "no-such-program"], "Cannot run no-such-program: No such file"),
        (["--allow-port", "5432", "true"], "--allow-port needs --isolate"),
    ],
)
def test_a_wrong_call(arguments, said):
    result = programs.isosim("exec", *arguments)
    assert result.returncode == 2
    assert said in result.stderr
