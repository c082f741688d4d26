"""A session of DiFX's own Python client. Arguments: its folder, the port, a pass, the .v2d, a node, the stations."""
import json, os, sys, time

folder, port, directory, v2d, node, stations = sys.argv[1:7]
sys.dont_write_bytecode = True
sys.path.insert(0, folder)
import DiFXJobControl, DiFXvex2difx

seen = {}
states = []


def connected(module):
    client = module.Client()
    client.connect("127.0.0.1", int(port))
    client.monitor()
    client.waitTime(300.0)
    client.version()
    return client


def until(probe):
    deadline = time.time() + 300
    while not probe() and time.time() < deadline:
        time.sleep(0.02)


def on_message(xml):
    if "<state>" in xml:
        states.append(xml.split("<state>")[1].split("</state>")[0])


def session():
    client = connected(DiFXJobControl)
    seen["versions"] = client.availableVersion

    text = "".join(chr(n % 256) for n in range(5000))
    client.mkdir(directory + "/new/deep")
    seen["sent"] = client.sendFile(directory + "/new/a.bin", text)
    client.mv(directory + "/new/a.bin", directory + "/new/b.bin")
    seen["listed"] = client.ls(directory + "/new", "-p")
    seen["intact"] = client.getFile(directory + "/new/b.bin") == text
    seen["outside"] = client.getFile(directory + "/../outside/secret")
    client.rm(directory + "/new", "-rf")
    seen["removed"] = client.ls(directory + "/new")

    made = seen["made"] = []
    maker = connected(DiFXvex2difx)
    maker.passPath(directory)
    maker.v2dFile(v2d)
    maker.calcCommand("difxcalc")
    maker.newFileCallback(lambda path: made.append(path))
    maker.runVex2Difx()
    inputs = [path for path in made if path.endswith(".input")]

    client.addRelayCallback(on_message)
    client.messageSelection(["DifxStatusMessage"])
    client.relayPackets()
    for name, path in [("finished", inputs[0]), ("stopped", inputs[1])]:
        client.machinesDefinition(path, node, [node] * int(stations), [(node, 2)])
        del states[:]
        job = client.newJob()
        job.start(False)
        if name == "stopped":
            until(lambda: "Running" in states)
            connected(DiFXJobControl).stop(path)
        until(lambda: job.jobComplete)
        until(lambda: states[-1:] in (["MpiDone"], ["Terminated"], ["Crashed"]))
        seen[name] = {"ending": job.jobFinalMessage, "states": states[:]}
    seen["status"] = client.jobStatus(directory + "/*_[12].input", True)


try:
    session()
    print(json.dumps(seen))
except Exception:
    import traceback

    traceback.print_exc()
# The client's threads would keep the process alive.
sys.stdout.flush()
os._exit(0)
