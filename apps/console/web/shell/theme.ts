import { createTheme, type MantineThemeOverride } from "@mantine/core";

const small = { defaultProps: { size: "xs" } };
const inputs = [
  "TextInput",
  "NumberInput",
  "Select",
  "NativeSelect",
  "MultiSelect",
  "TagsInput",
  "Autocomplete",
  "Textarea",
  "PasswordInput",
];

/** Dense, as a control room wants, and with colours dark enough for white text. */
export const theme: MantineThemeOverride = createTheme({
  primaryColor: "blue",
  primaryShade: 9,
  defaultRadius: "sm",
  respectReducedMotion: true,
  cursorType: "pointer",
  fontSizes: { xs: "0.8125rem" },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "1.25rem" }, h2: { fontSize: "1rem" }, h3: { fontSize: "0.875rem" } },
  },
  components: {
    ...Object.fromEntries(
      [...inputs, "Checkbox", "Switch", "Radio", "SegmentedControl"].map((name) => [name, small]),
    ),
    Button: { defaultProps: { size: "xs" } },
    ActionIcon: { defaultProps: { variant: "subtle", color: "gray" } },
    Modal: {
      defaultProps: {
        centered: true,
        closeButtonProps: { "aria-label": "Close" },
        transitionProps: { duration: 0 },
      },
    },
    Menu: {
      defaultProps: { shadow: "md", withInitialFocusPlaceholder: false, transitionProps: { duration: 0 } },
    },
    Tooltip: {
      defaultProps: {
        openDelay: 300,
        multiline: true,
        maw: 420,
        events: { hover: true, focus: true, touch: false },
      },
    },
  },
});
