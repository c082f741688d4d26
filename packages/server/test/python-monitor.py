"""Watches product 5 of a job with DiFX's own Python client. Arguments: its folder, the port, the .input."""
import json, re, sys, time

folder, port, path = sys.argv[1:4]
sys.dont_write_bytecode = True
sys.path.insert(0, folder)
import DiFXJobControl

# As shipped, the monitor's constants are indented into a method, where its own code cannot see them.
source = open(folder + "/DiFXJobControl.py").read()
for name, value in re.findall(r"^\t\t([A-Z_0-9]+) += (1\d\d)\s*$", source[source.rindex("\t\tMESSAGE ") :], re.M):
    setattr(DiFXJobControl.Client, name, int(value))

KINDS = ["amplitude", "phase", "lag", "meanAmplitude", "meanPhase", "meanLag"]
events = dict.fromkeys(KINDS, 0)


def counter(kind):
    return lambda: events.update({kind: events[kind] + 1})


client = DiFXJobControl.Client()
client.connect("127.0.0.1", int(port))
try:
    client.monitor()
    client.waitTime(60.0)
    client.version()
    client.inputFile(path)
    client.monitorDataCallbacks(*map(counter, KINDS))
    client.startMonitor()
    client.getMonitorProducts()
    client.fftSize(256)
    client.requestProducts([5])
    deadline = time.time() + 60
    while events["meanLag"] < 10 and time.time() < deadline:
        time.sleep(0.02)
    client.stopMonitor()
    products = client.productByIndex()
    last = {
        "scan": client.visibilityScan,
        "second": client.meanLagTimeStamp,
        "channels": len(client.meanPhase),
        "lags": len(client.meanLag),
        "delay": client.meanLagDelay,
    }
    print(json.dumps({"products": len(products), "stations": products[5][-2:], "events": events, "last": last}))
finally:
    client.close()
