import { Button, Center, Paper, Stack, Text, TextInput, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { token } from "../live/api.js";
import { saveToken } from "../live/token.js";

export function SignIn(): ReactNode {
  const [typed, setTyped] = useState("");
  const signIn = (): void => {
    saveToken(URL.parse(typed)?.searchParams.get("token") ?? typed.trim());
    location.reload();
  };
  return (
    <Center component="main" h="100%">
      <Paper component="form" action={signIn} withBorder p="xl" w={440}>
        <Stack>
          <Title order={1}>DiFX console</Title>
          <Text size="sm">
            Open the address that <span className="mono">difx scheduler</span> printed when it started, or
            paste the token from the file <span className="mono">token</span> in its state folder.
          </Text>
          <TextInput
            label="Token"
            type="password"
            size="sm"
            autoComplete="off"
            value={typed}
            error={token && typed === "" && "The scheduler refuses the token that this browser has."}
            onChange={(event) => setTyped(event.currentTarget.value)}
          />
          <Button type="submit" size="sm" disabled={typed.trim() === ""}>
            Sign in
          </Button>
        </Stack>
      </Paper>
    </Center>
  );
}
