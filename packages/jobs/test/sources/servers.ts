import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import { createInterface } from "node:readline";
import { onTestFinished } from "vitest";

async function listen(server) {
  const sockets = new Set();
  server.on("connection", (socket) => sockets.add(socket.on("error", () => undefined)));
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    server.close();
  });
  return server.address().port;
}

/** Serves `pages` on loopback: each a text, or a handler of its own. They may be changed later. */
export async function httpServer(pages) {
  const asked = [];
  const server = createHttpServer((request, response) => {
    asked.push(request.url);
    const page = pages[request.url];
    if (typeof page === "function") page(response, request);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  });
  return { url: `http://127.0.0.1:${await listen(server)}`, asked };
}

/** Just enough FTP, on loopback. It never answers a request for the file `hang`, and knows no sizes. */
export async function ftpServer(files) {
  const commands = [];
  let connected = (_) => {};
  const dataPort = await listen(createServer((socket) => connected(socket)));
  const control = createServer((socket) => {
    const reply = (line) => socket.write(`${line}\r\n`);
    const data = new Promise((resolve) => {
      connected = resolve;
    });
    reply("220 ready");
    createInterface({ input: socket })
      .on("error", () => undefined)
      .on("line", async (line) => {
        commands.push(line);
        const [verb, name] = [line.slice(0, 4), line.slice(5)];
        const plain = {
          USER: "331 password",
          PASS: "230 in",
          TYPE: "200 ok",
          STRU: "200 ok",
          EPSV: `229 (|||${dataPort}|)`,
        };
        if (verb !== "RETR") reply(plain[verb] ?? "502 unknown");
        else if (name in files) {
          reply("150 sending");
          (await data).end(files[name], () => reply("226 done"));
        } else if (name !== "hang") reply("550 no such file");
      });
  });
  return { url: `ftp://127.0.0.1:${await listen(control)}`, commands };
}
