BEGIN TRANSACTION;
CREATE TABLE alembic_version (
	version_num VARCHAR(32) NOT NULL, 
	CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num)
);
INSERT INTO "alembic_version" VALUES('0004');
CREATE TABLE arrangements (
	assignment_id TEXT NOT NULL, 
	member_id TEXT NOT NULL, 
	due_at DOUBLE, 
	extra_attempts BIGINT NOT NULL, 
	extra_minutes BIGINT NOT NULL, 
	override DOUBLE, 
	excused BOOLEAN NOT NULL, 
	comment TEXT NOT NULL, 
	PRIMARY KEY (assignment_id, member_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE
);
CREATE TABLE assignments (
	id TEXT NOT NULL, 
	course_id TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	title TEXT NOT NULL, 
	instructions TEXT NOT NULL, 
	published BOOLEAN NOT NULL, 
	opens_at DOUBLE, 
	due_at DOUBLE, 
	attempts BIGINT NOT NULL, 
	keep TEXT NOT NULL, 
	time_limit BIGINT NOT NULL, 
	hints BOOLEAN NOT NULL, 
	hint_cost DOUBLE NOT NULL, 
	late_days BIGINT NOT NULL, 
	late_penalty DOUBLE NOT NULL, 
	feedback TEXT NOT NULL, 
	solutions TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE
);
INSERT INTO "assignments" VALUES('c92a41f3c9eaad12','c602bd3a6f218b42',1.79817673404028177262e+09,'Homework','',1,NULL,NULL,1,'best',0,1,10.0,0,10.0,'hand-in','close');
CREATE TABLE attempts (
	id TEXT NOT NULL, 
	assignment_id TEXT NOT NULL, 
	member_id TEXT NOT NULL, 
	number BIGINT NOT NULL, 
	started_at DOUBLE NOT NULL, 
	worked_at DOUBLE NOT NULL, 
	ends_at DOUBLE, 
	handed_in_at DOUBLE, 
	automatic BOOLEAN NOT NULL, 
	reviewed BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT attempts_once UNIQUE (assignment_id, member_id, number)
);
INSERT INTO "attempts" VALUES('0ef59c5a8c5e66ca','c92a41f3c9eaad12','98d4a87927f0e6c0',1,1.79817673447124600407e+09,1.79817673489105558396e+09,NULL,1.79817673491859078408e+09,0,0);
CREATE TABLE courses (
	id TEXT NOT NULL, 
	code TEXT NOT NULL, 
	created_at DOUBLE NOT NULL, 
	title TEXT NOT NULL, 
	term TEXT NOT NULL, 
	time_zone TEXT NOT NULL, 
	layout TEXT NOT NULL, 
	names TEXT NOT NULL, 
	joining TEXT NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT courses_code UNIQUE (code)
);
INSERT INTO "courses" VALUES('c602bd3a6f218b42','ZPHMGVU4',1.79817673402482557294e+09,'Linear programming','','UTC','winston','layout','code');
CREATE TABLE exams (
	person_id TEXT NOT NULL, 
	ends_at DOUBLE NOT NULL, 
	PRIMARY KEY (person_id), 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
CREATE TABLE failures (
	id TEXT NOT NULL, 
	counter TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE identities (
	kind TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	person_id TEXT NOT NULL, 
	PRIMARY KEY (kind, issuer, subject), 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "identities" VALUES('browser','7c80b0e1fa02d5d6','f17733641ca3e9a0ae6bfdc6eb92890ec85b586a0d1bb0c9031e2c6e0b6eacec','7c80b0e1fa02d5d6');
INSERT INTO "identities" VALUES('browser','058a50e25572bc8f','8a16706b58138a3658770ca37c9c852267ad3912b4f3c52eddb05b58ebb0a526','058a50e25572bc8f');
INSERT INTO "identities" VALUES('lti','https://platform.example c602bd3a6f218b42','ada','0fc61332e942b5ed');
CREATE TABLE items (
	id TEXT NOT NULL, 
	assignment_id TEXT NOT NULL, 
	position BIGINT NOT NULL, 
	points DOUBLE NOT NULL, 
	question JSON NOT NULL, 
	void BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE
);
INSERT INTO "items" VALUES('95201a1c00a236b8','c92a41f3c9eaad12',0,10.0,'{"kind": "working", "problem": "max 3x1 + 2x2\nx1 + x2 <= 4\n2x1 + 3x2 <= 12"}',0);
CREATE TABLE lectures (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	lesson JSON NOT NULL, 
	open_ended BOOLEAN NOT NULL, 
	part BIGINT NOT NULL, 
	route JSON NOT NULL, 
	step BIGINT NOT NULL, 
	beat BIGINT NOT NULL, 
	poll BIGINT NOT NULL, 
	asked BIGINT, 
	voting BOOLEAN NOT NULL, 
	tally JSON NOT NULL, 
	ended BOOLEAN NOT NULL, 
	revision BIGINT NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE lessons (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	content JSON NOT NULL, 
	revision BIGINT NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE links (
	id TEXT NOT NULL, 
	purpose TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	made_by TEXT, 
	person_id TEXT, 
	course_id TEXT, 
	member_id TEXT, 
	role TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	FOREIGN KEY(made_by) REFERENCES people (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
CREATE TABLE logins (
	id TEXT NOT NULL, 
	person_id TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE
);
INSERT INTO "logins" VALUES('a52949bef51d8f3b3cf85f5f388c84da8b3dde4ad0f9fda696d0f3854398c8c4','7c80b0e1fa02d5d6',1.80076873392456316943e+09);
INSERT INTO "logins" VALUES('aa9eb00eff918c0f2daecbd20b267c111e6524cf2946a8ed4254c1631848f510','058a50e25572bc8f',1.8007687339996953011e+09);
INSERT INTO "logins" VALUES('3c95a88063c1445f28ba06439a3cf95da43f257b4bc2f53941173e80ea788f0d','0fc61332e942b5ed',1.79821993442094206806e+09);
CREATE TABLE lti_activities (
	id TEXT NOT NULL, 
	context_id TEXT NOT NULL, 
	remote_id TEXT NOT NULL, 
	title TEXT NOT NULL, 
	assignment_id TEXT, 
	picked BOOLEAN NOT NULL, 
	line_item TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	FOREIGN KEY(context_id) REFERENCES lti_contexts (id) ON DELETE CASCADE, 
	CONSTRAINT lti_activities_once UNIQUE (context_id, remote_id)
);
INSERT INTO "lti_activities" VALUES('d9dd9167c0b36fde','298ea6b9a0e83e2a','link-1','Week 1','c92a41f3c9eaad12',1,'http://localhost:39633/items/link-1?type_id=7');
CREATE TABLE lti_contexts (
	id TEXT NOT NULL, 
	platform_id TEXT NOT NULL, 
	deployment TEXT NOT NULL, 
	remote_id TEXT NOT NULL, 
	title TEXT NOT NULL, 
	course_id TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE, 
	CONSTRAINT lti_contexts_once UNIQUE (platform_id, deployment, remote_id)
);
INSERT INTO "lti_contexts" VALUES('298ea6b9a0e83e2a','ad325a62b23730ef','deployment-1','course-1','OR 101','c602bd3a6f218b42');
CREATE TABLE lti_deliveries (
	activity_id TEXT NOT NULL, 
	learner_id TEXT NOT NULL, 
	points DOUBLE, 
	out_of DOUBLE NOT NULL, 
	pending BOOLEAN NOT NULL, 
	handed_in_at DOUBLE, 
	version BIGINT NOT NULL, 
	state TEXT NOT NULL, 
	due_at DOUBLE, 
	tries BIGINT NOT NULL, 
	problem TEXT NOT NULL, 
	detail TEXT NOT NULL, 
	tried_at DOUBLE NOT NULL, 
	leased_until DOUBLE NOT NULL, 
	delivered_at DOUBLE, 
	PRIMARY KEY (activity_id, learner_id), 
	FOREIGN KEY(activity_id) REFERENCES lti_activities (id) ON DELETE CASCADE, 
	FOREIGN KEY(learner_id) REFERENCES lti_learners (id) ON DELETE CASCADE
);
INSERT INTO "lti_deliveries" VALUES('d9dd9167c0b36fde','881cec390acacc42',10.0,10.0,0,1.79817673491859078408e+09,1,'delivered',0.0,0,'','',1.79817673529622149464e+09,0.0,1.79817673539559197424e+09);
CREATE TABLE lti_handshakes (
	id TEXT NOT NULL, 
	platform_id TEXT NOT NULL, 
	nonce TEXT NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE
);
CREATE TABLE lti_keys (
	id TEXT NOT NULL, 
	private TEXT NOT NULL, 
	public TEXT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE lti_learners (
	id TEXT NOT NULL, 
	context_id TEXT NOT NULL, 
	subject TEXT NOT NULL, 
	member_id TEXT NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(context_id) REFERENCES lti_contexts (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE, 
	CONSTRAINT lti_learners_once UNIQUE (context_id, subject)
);
INSERT INTO "lti_learners" VALUES('881cec390acacc42','298ea6b9a0e83e2a','ada','98d4a87927f0e6c0');
CREATE TABLE lti_platforms (
	id TEXT NOT NULL, 
	issuer TEXT NOT NULL, 
	client_id TEXT NOT NULL, 
	login_url TEXT NOT NULL, 
	token_url TEXT NOT NULL, 
	keys_url TEXT NOT NULL, 
	sites TEXT NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT lti_platforms_once UNIQUE (client_id)
);
INSERT INTO "lti_platforms" VALUES('ad325a62b23730ef','https://platform.example','7fde3bc41a9a','http://localhost:39633/login','http://localhost:39633/token','http://localhost:39633/keys','http://localhost:39633');
CREATE TABLE lti_registrants (
	platform_id TEXT NOT NULL, 
	person_id TEXT NOT NULL, 
	PRIMARY KEY (platform_id, person_id), 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE
);
INSERT INTO "lti_registrants" VALUES('ad325a62b23730ef','058a50e25572bc8f');
CREATE TABLE lti_tickets (
	id TEXT NOT NULL, 
	platform_id TEXT NOT NULL, 
	launch JSON NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE
);
INSERT INTO "lti_tickets" VALUES('7cbb0afafd2a7906ac536af2b0ac66af84b0c09b664c5b8d34bfb5754e5032c4','ad325a62b23730ef','{"subject": "lecturer", "name": "Lecturer", "role": "staff", "identifiers": {}, "deployment": "deployment-1", "context": "course-1", "context_title": "OR 101", "resource": "link-1", "resource_title": "Week 1", "assignment": "c92a41f3c9eaad12", "line_item": "http://localhost:39633/items/link-1?type_id=7", "return_url": "", "return_data": null}',1.7981803342733120918e+09);
CREATE TABLE mark_changes (
	id TEXT NOT NULL, 
	assignment_id TEXT NOT NULL, 
	member_id TEXT NOT NULL, 
	at DOUBLE NOT NULL, 
	reason TEXT NOT NULL, 
	author TEXT NOT NULL, 
	comment TEXT NOT NULL, 
	"before" DOUBLE, 
	"after" DOUBLE, 
	out_of DOUBLE NOT NULL, 
	detail JSON NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE
);
INSERT INTO "mark_changes" VALUES('bf645e0459c31aae','c92a41f3c9eaad12','98d4a87927f0e6c0',1.798176734934240818e+09,'hand-in','','',NULL,10.0,10.0,'{"attempt": 1}');
CREATE TABLE marks (
	assignment_id TEXT NOT NULL, 
	member_id TEXT NOT NULL, 
	points DOUBLE, 
	out_of DOUBLE NOT NULL, 
	handed_in_at DOUBLE, 
	days_late BIGINT NOT NULL, 
	pending BOOLEAN NOT NULL, 
	excused BOOLEAN NOT NULL, 
	released_at DOUBLE, 
	PRIMARY KEY (assignment_id, member_id), 
	FOREIGN KEY(assignment_id) REFERENCES assignments (id) ON DELETE CASCADE, 
	FOREIGN KEY(member_id) REFERENCES members (id) ON DELETE CASCADE
);
INSERT INTO "marks" VALUES('c92a41f3c9eaad12','98d4a87927f0e6c0',10.0,10.0,1.79817673491859078408e+09,0,0,0,0.0);
CREATE TABLE members (
	id TEXT NOT NULL, 
	course_id TEXT NOT NULL, 
	person_id TEXT NOT NULL, 
	role TEXT NOT NULL, 
	name TEXT NOT NULL, 
	section TEXT NOT NULL, 
	student_id TEXT NOT NULL, 
	email TEXT NOT NULL, 
	username TEXT NOT NULL, 
	canvas_id TEXT NOT NULL, 
	extra_time BIGINT NOT NULL, 
	active BOOLEAN NOT NULL, 
	self_declared BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(course_id) REFERENCES courses (id) ON DELETE CASCADE, 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	CONSTRAINT members_once UNIQUE (course_id, person_id)
);
INSERT INTO "members" VALUES('fe95ee74303c50d7','c602bd3a6f218b42','058a50e25572bc8f','teacher','Lecturer','','','','','',0,1,0);
INSERT INTO "members" VALUES('98d4a87927f0e6c0','c602bd3a6f218b42','0fc61332e942b5ed','student','Ada','','','','','',0,1,0);
CREATE TABLE people (
	id TEXT NOT NULL, 
	name TEXT NOT NULL, 
	login TEXT, 
	password TEXT, 
	teacher BOOLEAN NOT NULL, 
	administrator BOOLEAN NOT NULL, 
	PRIMARY KEY (id), 
	CONSTRAINT people_login UNIQUE (login)
);
INSERT INTO "people" VALUES('7c80b0e1fa02d5d6','Head','user-c2256b01','$argon2id$v=19$m=19456,t=2,p=1$5u5aaQ3J+zBH0o/XOGcp3A$9X7RD6NnTpfwHknJlhxj/baeAbcwbWqK+9o+Ex2OeGs',1,1);
INSERT INTO "people" VALUES('058a50e25572bc8f','Lecturer','user-a47e5634','$argon2id$v=19$m=19456,t=2,p=1$EK96gQmQqLKIme8zpuOz8Q$BG0zLTiIP1k2Ye0c2CAlYnRCZGGD+rTrP8d+QHOrPYo',1,0);
INSERT INTO "people" VALUES('0fc61332e942b5ed','Ada',NULL,NULL,0,0);
CREATE TABLE practices (
	id VARCHAR(32) NOT NULL, 
	owner VARCHAR(64) NOT NULL, 
	question TEXT NOT NULL, 
	instance TEXT NOT NULL, 
	answers TEXT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE sessions (
	id VARCHAR(32) NOT NULL, 
	owner VARCHAR(64) NOT NULL, 
	format INTEGER NOT NULL, 
	text TEXT NOT NULL, 
	spelt TEXT NOT NULL, 
	method VARCHAR(64) NOT NULL, 
	options TEXT NOT NULL, 
	moves TEXT NOT NULL, 
	position INTEGER NOT NULL, 
	revision INTEGER NOT NULL, 
	changed_at BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
CREATE TABLE votes (
	lecture_id TEXT NOT NULL, 
	poll BIGINT NOT NULL, 
	voter TEXT NOT NULL, 
	choice BIGINT NOT NULL, 
	PRIMARY KEY (lecture_id, poll, voter), 
	FOREIGN KEY(lecture_id) REFERENCES lectures (id) ON DELETE CASCADE
);
CREATE TABLE works (
	attempt_id TEXT NOT NULL, 
	item_id TEXT NOT NULL, 
	score DOUBLE NOT NULL, 
	hints BIGINT NOT NULL, 
	needs_teacher BOOLEAN NOT NULL, 
	override DOUBLE, 
	comment TEXT NOT NULL, 
	revision BIGINT NOT NULL, 
	finished BOOLEAN NOT NULL, 
	seed BIGINT NOT NULL, 
	instance JSON NOT NULL, 
	answers JSON NOT NULL, 
	marking JSON NOT NULL, 
	PRIMARY KEY (attempt_id, item_id), 
	FOREIGN KEY(attempt_id) REFERENCES attempts (id) ON DELETE CASCADE, 
	FOREIGN KEY(item_id) REFERENCES items (id) ON DELETE CASCADE
);
INSERT INTO "works" VALUES('0ef59c5a8c5e66ca','95201a1c00a236b8',1.0,0,0,NULL,'',5,1,36864886,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\nx1 + x2 <= 4\n2x1 + 3x2 <= 12\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s1"}, "at": 1}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "at": 2}, {"kind": "pick", "move": null, "at": 3}, {"kind": "ending", "verdict": "unique", "numbers": {"(objective)": "12", "x1": "4", "x2": "0"}, "rounded": [], "typed": {"(objective)": "12", "x1": "4", "x2": "0"}, "at": 4}]','{"score": 1.0, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "ending", "score": 1.0}], "mistakes": []}');
CREATE INDEX failures_counter ON failures (counter, at);
CREATE INDEX assignments_course ON assignments (course_id);
CREATE INDEX identities_person ON identities (person_id);
CREATE INDEX logins_person ON logins (person_id);
CREATE INDEX members_person ON members (person_id);
CREATE INDEX arrangements_member ON arrangements (member_id);
CREATE INDEX attempts_member ON attempts (member_id);
CREATE INDEX attempts_open ON attempts (handed_in_at, ends_at);
CREATE INDEX items_assignment ON items (assignment_id);
CREATE INDEX mark_changes_assignment ON mark_changes (assignment_id);
CREATE INDEX mark_changes_member ON mark_changes (member_id);
CREATE INDEX marks_member ON marks (member_id);
CREATE INDEX works_item ON works (item_id);
CREATE INDEX lessons_by_owner ON lessons (owner);
CREATE INDEX lectures_by_owner ON lectures (owner);
CREATE INDEX lti_activities_assignment ON lti_activities (assignment_id);
CREATE INDEX lti_learners_member ON lti_learners (member_id);
CREATE INDEX lti_deliveries_due ON lti_deliveries (state, due_at);
CREATE INDEX lti_deliveries_learner ON lti_deliveries (learner_id);
COMMIT;
