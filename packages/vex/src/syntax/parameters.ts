/** What one colon-separated field holds, as bits so that a rule can allow several. */
export const Kind = { word: 1, quantity: 2, link: 4, angle: 8, empty: 16, other: 32 } as const;

/** The fields that a parameter takes. */
export interface Rule {
  readonly keyword: string;
  /** The kinds allowed in each field. */
  readonly kinds: readonly number[];
  /** Whether the statement may end after each field. */
  readonly mayEnd: readonly boolean[];
  /** Whether the last field may be given any number of times. */
  readonly repeats: boolean;
}

const ORBIT = `inclination=q; eccentricity=w; arg_perigee=q; ascending_node=q; mean_anomaly=q;
  semi-major_axis=q; mean_motion=w; orbit_epoch=w`;

/**
 * The parameters of VEX 1.5 and 2 by block. A field is `w` (a word or quoted string), `q` (a number and its
 * unit), `l` (an &link) or `a` (an angle); `_` lets it be empty, `*` repeats it, and `|` lets the statement end.
 * Where forms are irregular a rule allows more than the standard, so that nothing valid is called an error.
 */
const PARAMETERS: Readonly<Record<string, string>> = {
  GLOBAL: "",
  STATION: "",
  MODE: "",
  SCHEDULING_PARAMS: "",
  SCHED: `start=w; mode=w; source=w| w_| w_| w*; station=w q q q_ w_ l_ w_| w; intent=w_ w w;
    data_transfer=w_ w_ w_ q_ q_| w_; pointing_offset=w_ w q w q`,
  ANTENNA: `antenna_diam=q; axis_type=w| w| q; axis_offset=q; antenna_motion=w q q| q; nasmyth=l w;
    pointing_sector=l w q q| w_ q_ q_| w`,
  BBC: "BBC_assign=l w l",
  BITSTREAMS: "stream_def=l w w_ w| l; stream_sample_rate=q| l; stream_label=w| l",
  CLOCK: "clock_early=w_ q| w_ qw_| q_| q_| q",
  DAS: `record_transport_type=w; electronics_rack_type=w; number_drives=w; headstack=w w_ w; record_density=q;
    tape_length=q| w w; recording_system_ID=w; tape_motion=w| q| q q; tape_control=w; equip=w w l| w;
    composite_equip=l l l*; equip_set=l w qw*; equip_info=l w w*; connection=l l w| w_| w;
    record_method=w| q_| q; record_control=w`,
  DATASTREAMS: "datastream=l w| w; thread=l l w w q w w w; channel=l l l w; merged_datastream=l_ w_ l l*",
  EOP: `TAI-UTC=q; A1-TAI=q; eop_ref_epoch=w; num_eop_points=w; eop_interval=q; ut1-utc=q_| qw*;
    x_wobble=q_| qw*; y_wobble=q_| qw*; eop_origin=w| w; nut_ref_epoch=w; num_nut_points=w; nut_interval=q;
    delta_psi=q_| qw*; delta_eps=q_| qw*; delta_x_nut=q_| qw*; delta_y_nut=q_| qw*; nut_model=w; nut_origin=w| w`,
  EXPER: `exper_num=w; exper_name=w| w; exper_description=w; exper_nominal_start=w; exper_nominal_stop=w;
    PI_name=w; PI_email=w; contact_name=w; contact_email=w; scheduler_name=w; scheduler_email=w;
    target_correlator=w; scheduling_software=w| w_| w; VEX_file_writer=w| w_| w`,
  EXTENSIONS: "extension=w w qw*",
  FREQ: "chan_def=l_ q w q l_ l| l_| w_| w*; sample_rate=q; bits_per_sample=w; switching_cycle=w q| qw*",
  HEAD_POS: "headstack_pos=w q| qw*",
  IF: `if_def=l w_ w q w| q_| q_| q; receiver_name=l w; sub_lo_frequencies=l q| qw*; sub_lo_sidebands=l w*;
    switched_power=l w| q`,
  PASS_ORDER: "pass_order=w*; S2_group_order=w*",
  PHASE_CAL_DETECT: "phase_cal_detect=l| w*",
  PROCEDURES: `tape_change=q; headstack_motion=q; new_source_command=q; new_tape_setup=q; setup_always=w q;
    parity_check=w q; tape_prepass=w q; preob_cal=w q w; midob_cal=w q w; postob_cal=w q w;
    procedure_name_prefix=w`,
  ROLL: "roll_reinit_period=q; roll_inc_period=w; roll=w; roll_def=w*",
  SEFD: "sefd_model=w; sefd=l q w*",
  SITE: `site_type=w; site_name=w; site_ID=w| w; site_position=q q q; site_position_epoch=w; site_position_ref=w;
    site_velocity=q q q; horizon_map_az=q| qw*; horizon_map_el=q| qw*; zen_atmos=q; ocean_load_vert=q q;
    ocean_load_horiz=q q; occupation_code=w; ${ORBIT}`,
  SOURCE: `source_type=w| w_| w; source_name=w; IAU_name=w; ra=w; dec=a; ref_coord_frame=w; source_position_ref=w;
    source_position_epoch=w; ra_rate=q; dec_rate=q; velocity_wrt_LSR=q; source_model=w l q q w q q q;
    bsp_file_name=w; bsp_object_id=w; tle0=w; tle1=w; tle2=w; datum=w w a| q_| q; vector=w q q q| q_| q_| q;
    ${ORBIT}`,
  TAPELOG_OBS: "VSN=w w w w| l*",
  THREADS: "format=w| w_| w_; thread=w w w w w w| w_| w_| w_; channel=l w w",
  TRACKS: `fanin_def=w w w l w| lw*; fanout_def=w_ l w lw w| lw*; track_frame_format=w; sample_rate=q;
    data_modulation=w; VLBA_frmtr_sys_trk=w w w| w; VLBA_trnsprt_sys_trk=w w; S2_recording_mode=w;
    S2_data_source=w| l l`,
};

const LETTERS = { w: Kind.word, q: Kind.quantity, l: Kind.link, a: Kind.angle, _: Kind.empty };

/** Makes a rule from `keyword=fields`, in the notation of the table above. */
export function ruleOf(entry: string): Rule {
  const [keyword = "", form = ""] = entry.trim().split("=");
  const fields = form.split(" ");
  return {
    keyword,
    kinds: fields.map((field) =>
      Object.entries(LETTERS).reduce(
        (kinds, [letter, kind]) => kinds | (field.includes(letter) ? kind : 0),
        0,
      ),
    ),
    mayEnd: fields.map((field, index) => field.endsWith("|") || index === fields.length - 1),
    repeats: form.endsWith("*"),
  };
}

/** Each block's rules, by keyword. */
export const RULES: ReadonlyMap<string, ReadonlyMap<string, Rule>> = new Map(
  Object.entries(PARAMETERS).map(([block, entries]) => {
    const rules = entries === "" ? [] : entries.split(";").map(ruleOf);
    return [block, new Map(rules.map((rule) => [rule.keyword, rule]))];
  }),
);

/** The blocks that a `ref` may name. `$CORR` can be named, though DiFX reads no such block. */
export const REF_TARGETS: readonly string[] = [...RULES.keys(), "CORR"].filter(
  (block) => !["GLOBAL", "STATION", "MODE", "SCHED"].includes(block),
);

/** The kinds in words, for a message. */
export function describeKinds(kinds: number): string {
  const names: [number, string][] = [
    [Kind.quantity, "a number and its unit"],
    [Kind.word, "one word, number or quoted string"],
    [Kind.link, "a link such as &name"],
    [Kind.angle, `an angle such as -12d34'56.7"`],
    [Kind.empty, "empty"],
  ];
  return names.flatMap(([kind, name]) => (kinds & kind ? name : [])).join(", or ");
}
