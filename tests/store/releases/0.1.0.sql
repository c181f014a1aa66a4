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
INSERT INTO "assignments" VALUES('d28fd90ee7832f7f','f7b8f1f8ae4c8ee9',1.79817167563686227801e+09,'Homework','',1,NULL,NULL,2,'best',0,1,10.0,0,10.0,'hand-in','close');
INSERT INTO "assignments" VALUES('7be4a87569363fa1','f7b8f1f8ae4c8ee9',1.79817167607032585147e+09,'Homework','',1,NULL,NULL,1,'best',0,1,10.0,0,10.0,'hand-in','close');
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
INSERT INTO "attempts" VALUES('36978927b3d6430a','d28fd90ee7832f7f','6830447b8a387d80',1,1.79817167631609749799e+09,1.79817167747212409978e+09,NULL,1.79817167749758529664e+09,0,0);
INSERT INTO "attempts" VALUES('5d5300e49e968d54','7be4a87569363fa1','6830447b8a387d80',1,1.7981716775264217854e+09,1.79817167762540292734e+09,NULL,1.79817167765501260759e+09,0,0);
INSERT INTO "attempts" VALUES('5eb0fe77c1ebe144','d28fd90ee7832f7f','f3fbf6b044de6e89',1,1.79817167768964052197e+09,1.79817167851496148111e+09,NULL,1.7981716785333588123e+09,0,0);
INSERT INTO "attempts" VALUES('728aa8247309f666','d28fd90ee7832f7f','e34dfff6f6cdcffd',1,1.79817167855088949198e+09,1.79817167858423519136e+09,NULL,NULL,0,0);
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
INSERT INTO "courses" VALUES('f7b8f1f8ae4c8ee9','JGQ7X9T9',1.79817167539308333393e+09,'线性规划 and networks','','UTC','winston','layout','code');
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
INSERT INTO "identities" VALUES('browser','587cde5150cbe3da','6856f6bdb62e7bcaf9674918a684f69709534b531cef8f6ae0390bb84a81fba4','587cde5150cbe3da');
INSERT INTO "identities" VALUES('browser','bafe404391dc5d88','940c4e8e3d5a039ceca62cd7b08a146c24065c3ff408ceb84a5f8f4db0682f09','bafe404391dc5d88');
INSERT INTO "identities" VALUES('browser','0a49f399ce41ebb5','799e2e5165642d761569fac599e04d860c7fa9f97225c0b2684d640ba2c495c1','0a49f399ce41ebb5');
INSERT INTO "identities" VALUES('browser','717eefa826387add','ac7f88a870e3adc57a060a1c712679cc9c3a90f3e7c32a8ff6ab3cf87831a0cd','717eefa826387add');
INSERT INTO "identities" VALUES('browser','5baa624bb1468adb','e816ab8c2918f4b81a444c4214e96a85a177d62cded5b8fcbf1fe39067a9b97a','5baa624bb1468adb');
INSERT INTO "identities" VALUES('browser','e70864216def058b','01b5824aaef06f86b432d5e60deebfd75af5fb817ede9ca5786766f818f8c4be','e70864216def058b');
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
INSERT INTO "items" VALUES('6f42d301b6cf01f5','d28fd90ee7832f7f',0,10.0,'{"kind": "working", "problem": "max 3x1 + 2x2\nx1 + x2 <= 4\n2x1 + 3x2 <= 12"}',0);
INSERT INTO "items" VALUES('b72d901488886994','d28fd90ee7832f7f',1,10.0,'{"kind": "working", "generate": "linear pivots=2"}',0);
INSERT INTO "items" VALUES('ac48de174b29fec5','d28fd90ee7832f7f',2,10.0,'{"kind": "working", "generate": "transportation"}',0);
INSERT INTO "items" VALUES('9eb4e34b1f6e1033','7be4a87569363fa1',0,10.0,'{"kind": "text", "prompt": "Why?"}',0);
INSERT INTO "items" VALUES('e57796fa73b13e32','7be4a87569363fa1',1,10.0,'{"kind": "model", "prompt": "Make the most of x1.", "problem": "max 7x1\nx1 <= 4321"}',0);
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
INSERT INTO "lectures" VALUES('mccd4n','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"format": 1, "title": {}, "summary": {}, "parts": [{"title": {}, "note": {}, "recipe": {"text": "max z = 5x1 + 4x2\ns.t.\nwood: 3x1 + 2x2 <= 20\nlabour: x1 + 2x2 <= 12\norders: x1 <= 6\nx1, x2 >= 0", "spelt": "max z = 5x1 + 4x2\ns.t.\n\"wood\": 3x1 + 2x2 <= 20\n\"labour\": x1 + 2x2 <= 12\n\"orders\": x1 <= 6\nx1, x2 >= 0\n", "method": "simplex", "options": "{\"first-basis\": \"artificial\", \"rule\": \"dantzig\"}"}, "moves": [], "notes": {}}]}',1,0,'[]',0,0,1,0,1,'[0, 0]',0,2,1.7981716787550675869e+09);
CREATE TABLE lessons (
	id TEXT NOT NULL, 
	owner TEXT NOT NULL, 
	content JSON NOT NULL, 
	revision BIGINT NOT NULL, 
	changed_at DOUBLE NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "lessons" VALUES('3271eb2086858cad','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"format": 1, "title": {"": "Two corners"}, "summary": {}, "parts": [{"title": {"en": "A detour", "ja": "\u56de\u308a\u9053"}, "note": {"": "Half is $\\frac{1}{2}$."}, "recipe": {"text": "max 5x1 + 4x2\ns.t.\n3x1 + 2x2 <= 20\nx1 + 2x2 <= 12\nx1, x2 >= 0", "spelt": "max z = 5x1 + 4x2\ns.t.\n3x1 + 2x2 <= 20\nx1 + 2x2 <= 12\nx1, x2 >= 0\n", "method": "simplex", "options": "{\"first-basis\": \"artificial\", \"rule\": \"bland\"}"}, "moves": ["{\"kind\":\"pivot\",\"entering\":\"x2\",\"leaving\":\"s2\"}", "{\"kind\":\"pivot\",\"entering\":\"x1\",\"leaving\":\"s1\"}"], "notes": {"1": {"": "One"}, "2": {"": "Last"}}}]}',0,1.79817167862045693398e+09);
INSERT INTO "lessons" VALUES('e8785ef95f663cc6','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"format": 1, "title": {"en": "Planning production", "zh": "\u751f\u4ea7\u8ba1\u5212", "ja": "\u751f\u7523\u8a08\u753b"}, "summary": {"en": "From a workshop''s story to a linear program, its picture and its tableaux.", "zh": "\u4ece\u8f66\u95f4\u7684\u6545\u4e8b\u51fa\u53d1\uff0c\u5efa\u7acb\u7ebf\u6027\u89c4\u5212\uff0c\u753b\u51fa\u56fe\u5f62\uff0c\u518d\u5217\u51fa\u5355\u7eaf\u5f62\u8868\u3002", "ja": "\u5de5\u623f\u306e\u8a71\u304b\u3089\u7dda\u5f62\u8a08\u753b\u3092\u3064\u304f\u308a\u3001\u56f3\u3068\u5358\u4f53\u8868\u3067\u89e3\u304d\u307e\u3059\u3002"}, "parts": [{"title": {"en": "From a story to a model", "zh": "\u4ece\u6545\u4e8b\u5230\u6a21\u578b", "ja": "\u8a71\u304b\u3089\u30e2\u30c7\u30eb\u3078"}, "note": {"en": "A workshop earns 5 on a table and 4 on a chair. It has 20 planks, 12 hours, and orders for at most 6 tables.\n\nAsk in turn: **what do we decide** (the variables), **what do we want** (the objective), and **what holds us back** (the constraints)?", "zh": "\u8f66\u95f4\u6bcf\u505a\u4e00\u5f20\u684c\u5b50\u83b7\u5229 5\uff0c\u6bcf\u505a\u4e00\u628a\u6905\u5b50\u83b7\u5229 4\u3002\u73b0\u6709 20 \u5757\u6728\u677f\u300112 \u4e2a\u5de5\u65f6\uff0c\u684c\u5b50\u7684\u8ba2\u5355\u6700\u591a 6 \u5f20\u3002\n\n\u4f9d\u6b21\u95ee\uff1a**\u8981\u51b3\u5b9a\u4ec0\u4e48**\uff08\u53d8\u91cf\uff09\uff0c**\u60f3\u5f97\u5230\u4ec0\u4e48**\uff08\u76ee\u6807\uff09\uff0c**\u53d7\u4ec0\u4e48\u9650\u5236**\uff08\u7ea6\u675f\uff09\uff1f", "ja": "\u5de5\u623f\u306e\u5229\u76ca\u306f\u673a\u4e00\u53f0\u306b\u3064\u304d 5\u3001\u6905\u5b50\u4e00\u811a\u306b\u3064\u304d 4 \u3067\u3059\u3002\u677f\u306f 20 \u679a\u3001\u4f5c\u696d\u6642\u9593\u306f 12 \u6642\u9593\u3042\u308a\u3001\u673a\u306e\u6ce8\u6587\u306f\u6700\u5927 6 \u53f0\u3067\u3059\u3002\n\n**\u4f55\u3092\u6c7a\u3081\u308b\u304b**\uff08\u5909\u6570\uff09\u3001**\u4f55\u3092\u76ee\u6307\u3059\u304b**\uff08\u76ee\u7684\u95a2\u6570\uff09\u3001**\u4f55\u306b\u7e1b\u3089\u308c\u308b\u304b**\uff08\u5236\u7d04\uff09\u3092\u9806\u306b\u8003\u3048\u307e\u3059\u3002"}, "recipe": {"text": "max z = 5x1 + 4x2\ns.t.\nwood: 3x1 + 2x2 <= 20\nlabour: x1 + 2x2 <= 12\norders: x1 <= 6\nx1, x2 >= 0", "spelt": "max z = 5x1 + 4x2\ns.t.\n\"wood\": 3x1 + 2x2 <= 20\n\"labour\": x1 + 2x2 <= 12\n\"orders\": x1 <= 6\nx1, x2 >= 0\n", "method": "graphical", "options": "{}"}, "moves": ["{\"kind\":\"advance\"}", "{\"kind\":\"advance\"}", "{\"kind\":\"advance\"}", "{\"kind\":\"advance\"}", "{\"kind\":\"advance\"}"], "notes": {"4": {"en": "Every point of the shaded region is a plan that can be carried out. Which corner would you bet on?", "zh": "\u9634\u5f71\u533a\u57df\u4e2d\u7684\u6bcf\u4e2a\u70b9\u90fd\u662f\u53ef\u884c\u7684\u8ba1\u5212\u3002\u4f60\u8ba4\u4e3a\u54ea\u4e2a\u9876\u70b9\u6700\u597d\uff1f", "ja": "\u8272\u306e\u3064\u3044\u305f\u9818\u57df\u306e\u70b9\u306f\u3001\u3069\u308c\u3082\u5b9f\u884c\u3067\u304d\u308b\u8a08\u753b\u3067\u3059\u3002\u3069\u306e\u9802\u70b9\u304c\u6700\u826f\u3067\u3057\u3087\u3046\u304b\u3002"}, "5": {"en": "Plans of equal profit lie on a line. Slid outwards, it last touches the region at 4 tables and 4 chairs, for a profit of 36.", "zh": "\u5229\u6da6\u76f8\u540c\u7684\u8ba1\u5212\u4f4d\u4e8e\u540c\u4e00\u6761\u76f4\u7ebf\u4e0a\u3002\u628a\u5b83\u5411\u5916\u5e73\u79fb\uff0c\u6700\u540e\u4e0e\u533a\u57df\u76f8\u4ea4\u4e8e 4 \u5f20\u684c\u5b50\u30014 \u628a\u6905\u5b50\uff0c\u5229\u6da6\u4e3a 36\u3002", "ja": "\u5229\u76ca\u304c\u7b49\u3057\u3044\u8a08\u753b\u306f\u4e00\u76f4\u7dda\u4e0a\u306b\u4e26\u3073\u307e\u3059\u3002\u5916\u3078\u52d5\u304b\u3059\u3068\u3001\u673a 4 \u53f0\u3068\u6905\u5b50 4 \u811a\u306e\u70b9\u3067\u6700\u5f8c\u306b\u9818\u57df\u306b\u89e6\u308c\u3001\u5229\u76ca\u306f 36 \u3067\u3059\u3002"}}}, {"title": {"en": "The same walk in tableaux", "zh": "\u7528\u5355\u7eaf\u5f62\u8868\u8d70\u4e00\u904d", "ja": "\u5358\u4f53\u8868\u3067\u305f\u3069\u308b"}, "note": {"en": "A picture serves for two variables only. A tableau describes one corner by equations, and a **pivot** moves along an edge to the next.", "zh": "\u56fe\u89e3\u6cd5\u53ea\u9002\u7528\u4e8e\u4e24\u4e2a\u53d8\u91cf\u3002\u5355\u7eaf\u5f62\u8868\u7528\u65b9\u7a0b\u63cf\u8ff0\u4e00\u4e2a\u9876\u70b9\uff0c\u4e00\u6b21**\u6362\u57fa**\u5c31\u662f\u6cbf\u4e00\u6761\u8fb9\u8d70\u5230\u4e0b\u4e00\u4e2a\u9876\u70b9\u3002", "ja": "\u56f3\u304c\u4f7f\u3048\u308b\u306e\u306f\u4e8c\u5909\u6570\u307e\u3067\u3067\u3059\u3002\u5358\u4f53\u8868\u306f\u4e00\u3064\u306e\u9802\u70b9\u3092\u65b9\u7a0b\u5f0f\u3067\u8868\u3057\u3001**\u30d4\u30dc\u30c3\u30c8**\u3067\u8fba\u306b\u6cbf\u3063\u3066\u96a3\u306e\u9802\u70b9\u3078\u79fb\u308a\u307e\u3059\u3002"}, "recipe": {"text": "max z = 5x1 + 4x2\ns.t.\nwood: 3x1 + 2x2 <= 20\nlabour: x1 + 2x2 <= 12\norders: x1 <= 6\nx1, x2 >= 0", "spelt": "max z = 5x1 + 4x2\ns.t.\n\"wood\": 3x1 + 2x2 <= 20\n\"labour\": x1 + 2x2 <= 12\n\"orders\": x1 <= 6\nx1, x2 >= 0\n", "method": "simplex", "options": "{\"first-basis\": \"artificial\", \"rule\": \"dantzig\"}"}, "moves": ["{\"kind\":\"pivot\",\"entering\":\"x1\",\"leaving\":\"s3\"}", "{\"kind\":\"pivot\",\"entering\":\"x2\",\"leaving\":\"s1\"}", "{\"kind\":\"pivot\",\"entering\":\"s3\",\"leaving\":\"s2\"}"], "notes": {"1": {"en": "Making tables alone earns 30. The orders are used up, but wood and labour are left.", "zh": "\u53ea\u505a\u684c\u5b50\u53ef\u83b7\u5229 30\u3002\u8ba2\u5355\u5df2\u7528\u5b8c\uff0c\u4f46\u6728\u677f\u548c\u5de5\u65f6\u8fd8\u6709\u5269\u4f59\u3002", "ja": "\u673a\u3060\u3051\u3092\u4f5c\u308b\u3068\u5229\u76ca\u306f 30 \u3067\u3059\u3002\u6ce8\u6587\u306f\u4f7f\u3044\u5207\u308a\u307e\u3057\u305f\u304c\u3001\u677f\u3068\u4f5c\u696d\u6642\u9593\u306f\u6b8b\u3063\u3066\u3044\u307e\u3059\u3002"}, "3": {"en": "After 3 pivots no edge leads uphill. On a convex region that proves that 36 is the best of all.", "zh": "\u7ecf\u8fc7 3 \u6b21\u6362\u57fa\uff0c\u5df2\u6ca1\u6709\u4e0a\u5347\u7684\u8fb9\u3002\u5728\u51f8\u533a\u57df\u4e0a\uff0c\u8fd9\u5c31\u8bc1\u660e\u4e86 36 \u662f\u5168\u5c40\u6700\u4f18\u503c\u3002", "ja": "3 \u56de\u306e\u30d4\u30dc\u30c3\u30c8\u306e\u5f8c\u3001\u4e0a\u308a\u306e\u8fba\u306f\u306a\u304f\u306a\u308a\u307e\u3059\u3002\u9818\u57df\u306f\u51f8\u306a\u306e\u3067\u300136 \u304c\u5168\u4f53\u306e\u6700\u5927\u5024\u3060\u3068\u5206\u304b\u308a\u307e\u3059\u3002"}}}, {"title": {"en": "Why the least ratio?", "zh": "\u4e3a\u4ec0\u4e48\u53d6\u6700\u5c0f\u6bd4\u503c\uff1f", "ja": "\u306a\u305c\u6700\u5c0f\u306e\u6bd4\u3092\u9078\u3076\u306e\u304b"}, "note": {"en": "Let us break the rule on purpose, and pivot on the row with the largest ratio.", "zh": "\u6211\u4eec\u6545\u610f\u8fdd\u53cd\u89c4\u5219\uff0c\u5728\u6bd4\u503c\u6700\u5927\u7684\u90a3\u4e00\u884c\u9009\u4e3b\u5143\u3002", "ja": "\u308f\u3056\u3068\u898f\u5247\u3092\u7834\u308a\u3001\u6bd4\u304c\u6700\u5927\u306e\u884c\u3067\u30d4\u30dc\u30c3\u30c8\u3057\u3066\u307f\u307e\u3059\u3002"}, "recipe": {"text": "max z = 5x1 + 4x2\ns.t.\nwood: 3x1 + 2x2 <= 20\nlabour: x1 + 2x2 <= 12\norders: x1 <= 6\nx1, x2 >= 0", "spelt": "max z = 5x1 + 4x2\ns.t.\n\"wood\": 3x1 + 2x2 <= 20\n\"labour\": x1 + 2x2 <= 12\n\"orders\": x1 <= 6\nx1, x2 >= 0\n", "method": "simplex", "options": "{\"first-basis\": \"artificial\", \"rule\": \"dantzig\"}"}, "moves": ["{\"kind\":\"pivot\",\"entering\":\"x1\",\"leaving\":\"s2\"}"], "notes": {"1": {"en": "This plan makes 12 tables and leaves $-16$ planks. The least ratio is the first wall that we meet; any other lies outside the region.", "zh": "\u8fd9\u4e2a\u8ba1\u5212\u8981\u505a 12 \u5f20\u684c\u5b50\uff0c\u6728\u677f\u5269\u4f59 $-16$ \u5757\u3002\u6700\u5c0f\u6bd4\u503c\u5bf9\u5e94\u6700\u5148\u78b0\u5230\u7684\u8fb9\u754c\uff0c\u5176\u4f59\u7684\u90fd\u5728\u533a\u57df\u4e4b\u5916\u3002", "ja": "\u3053\u306e\u8a08\u753b\u3067\u306f\u673a\u3092 12 \u53f0\u4f5c\u308a\u3001\u677f\u306e\u6b8b\u308a\u306f $-16$ \u679a\u3067\u3059\u3002\u6700\u5c0f\u306e\u6bd4\u306f\u6700\u521d\u306b\u3076\u3064\u304b\u308b\u58c1\u3092\u8868\u3057\u3001\u307b\u304b\u306e\u58c1\u306f\u9818\u57df\u306e\u5916\u306b\u3042\u308a\u307e\u3059\u3002"}}}]}',0,1.79817167867095685008e+09);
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
INSERT INTO "logins" VALUES('f6d71fe0c914585c439139dc35ba66d7ffa5b84f99966a4c3d586e4430a730ee','587cde5150cbe3da',1.80076367336517214777e+09);
INSERT INTO "logins" VALUES('275c5cfbc80bb1250b7ba9f8ac7089e9ab8d252e83bd4cd9584186942f3b96ff','bafe404391dc5d88',1.80076367535976672173e+09);
INSERT INTO "logins" VALUES('bb62607756661c0c50c103858dc22dec312462579870a8e7bc105a8e06a6ff50','0a49f399ce41ebb5',1.80076367562350821496e+09);
INSERT INTO "logins" VALUES('3e7e998d12da0523d6a947fcac1bc2f204969ae7acd3ed074016168c0f60616f','717eefa826387add',1.80076367618497514729e+09);
INSERT INTO "logins" VALUES('db97359a2d71277ac55bdc8867c8bc97443023e4828851b5791b3fa9abb9b6c0','5baa624bb1468adb',1.80076367624228501317e+09);
INSERT INTO "logins" VALUES('50d6e46897242cf00e082e8386484a9fb43e8ee37c4b5d4cfc14e9d22dad5e87','e70864216def058b',1.8007636762983677387e+09);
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
CREATE TABLE lti_registrants (
	platform_id TEXT NOT NULL, 
	person_id TEXT NOT NULL, 
	PRIMARY KEY (platform_id, person_id), 
	FOREIGN KEY(person_id) REFERENCES people (id) ON DELETE CASCADE, 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE
);
CREATE TABLE lti_tickets (
	id TEXT NOT NULL, 
	platform_id TEXT NOT NULL, 
	launch JSON NOT NULL, 
	expires_at DOUBLE NOT NULL, 
	PRIMARY KEY (id), 
	FOREIGN KEY(platform_id) REFERENCES lti_platforms (id) ON DELETE CASCADE
);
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
INSERT INTO "mark_changes" VALUES('f99ba10b5ba9dad5','d28fd90ee7832f7f','6830447b8a387d80',1.7981716775133695603e+09,'hand-in','','',NULL,30.0,30.0,'{"attempt": 1}');
INSERT INTO "mark_changes" VALUES('a9b076adfb9220b1','7be4a87569363fa1','6830447b8a387d80',1.79817167767286539077e+09,'hand-in','','',NULL,10.0,20.0,'{"attempt": 1}');
INSERT INTO "mark_changes" VALUES('33a2ef62918e7eb5','d28fd90ee7832f7f','f3fbf6b044de6e89',1.7981716785410192012e+09,'hand-in','','',NULL,25.06,30.0,'{"attempt": 1}');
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
INSERT INTO "marks" VALUES('d28fd90ee7832f7f','6830447b8a387d80',30.0,30.0,1.79817167749758529664e+09,0,0,0,0.0);
INSERT INTO "marks" VALUES('7be4a87569363fa1','6830447b8a387d80',10.0,20.0,1.79817167765501260759e+09,0,1,0,0.0);
INSERT INTO "marks" VALUES('d28fd90ee7832f7f','f3fbf6b044de6e89',25.06,30.0,1.7981716785333588123e+09,0,0,0,0.0);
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
INSERT INTO "members" VALUES('be9de102e9ef7521','f7b8f1f8ae4c8ee9','bafe404391dc5d88','teacher','Teacher','','','','','',0,1,0);
INSERT INTO "members" VALUES('c0e407ae63ef2bb9','f7b8f1f8ae4c8ee9','6a6c39a53cd82f01','student','Listed student','','','listed@example.edu','','',0,1,0);
INSERT INTO "members" VALUES('c3899cf20c5b482e','f7b8f1f8ae4c8ee9','0a49f399ce41ebb5','assistant','Aide','','','','','',0,1,0);
INSERT INTO "members" VALUES('6830447b8a387d80','f7b8f1f8ae4c8ee9','717eefa826387add','student','Student 1','','','','','',0,1,1);
INSERT INTO "members" VALUES('f3fbf6b044de6e89','f7b8f1f8ae4c8ee9','5baa624bb1468adb','student','Student 2','','','','','',0,1,1);
INSERT INTO "members" VALUES('e34dfff6f6cdcffd','f7b8f1f8ae4c8ee9','e70864216def058b','student','Student 3','','','','','',0,1,1);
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
INSERT INTO "people" VALUES('587cde5150cbe3da','Head','user-00753c0a','$argon2id$v=19$m=19456,t=2,p=1$HwH3YfZwm88rWZEZ70T1Fg$+WtM0YHwudI19I15jHIZPQfDpfmfC6KG+voFdcSAfjg',1,1);
INSERT INTO "people" VALUES('bafe404391dc5d88','Teacher','user-789365ce','$argon2id$v=19$m=19456,t=2,p=1$3onUsIST6o71oI3GFDBLbA$TkQdN+vjhQQK7ja7P2iTEDdZMGT/M5/8ugORgbDknZo',1,0);
INSERT INTO "people" VALUES('6a6c39a53cd82f01','Listed student',NULL,NULL,0,0);
INSERT INTO "people" VALUES('0a49f399ce41ebb5','Aide','user-8c2f7e7d','$argon2id$v=19$m=19456,t=2,p=1$hVOkhVZVdu/rNFWs/Fzkbw$I/UO6V7E1WauiQcflDDxsGCuBn/dDSgCFzpBdGHThWI',0,0);
INSERT INTO "people" VALUES('717eefa826387add','Student 1','user-bf035b67','$argon2id$v=19$m=19456,t=2,p=1$mX4//pqbtEs8ZXDoQ1uBIg$/TxtE2x53ow6AbRnEe/A7RxiLVB8iv3wV6HjRSp4Rtc',0,0);
INSERT INTO "people" VALUES('5baa624bb1468adb','Student 2','user-68b577a7','$argon2id$v=19$m=19456,t=2,p=1$sRaKVppJJHzrt1ZYWZiBHg$76qeV7IGCSHcjJBY3AEilSNJ1wdL7i5+X39JWmjD+UM',0,0);
INSERT INTO "people" VALUES('e70864216def058b','Student 3','user-aa950ece','$argon2id$v=19$m=19456,t=2,p=1$X4x4VjYNy2bbPgyeT0BtSA$VQ1bK/8vG0lFhDjqvkTv8fKaETIXsBw6rchh/xApuWY',0,0);
CREATE TABLE practices (
	id VARCHAR(32) NOT NULL, 
	owner VARCHAR(64) NOT NULL, 
	question TEXT NOT NULL, 
	instance TEXT NOT NULL, 
	answers TEXT NOT NULL, 
	changed_at BIGINT NOT NULL, 
	PRIMARY KEY (id)
);
INSERT INTO "practices" VALUES('n459mapf4u6m82bu','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"generate": "linear pivots=2"}','{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\n3x1 + x2 <= 20\n2x1 + 2x2 <= 20\nx1 + x2 <= 14\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "hint"}, {"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "3", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "20", "s2|x1": "2", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "20", "s3|x1": "1", "s3|x2": "1", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "14"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "3", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "20", "s2|x1": "2", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "20", "s3|x1": "1", "s3|x2": "1", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "14"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s1"}, "at": 1}]',1798171673);
INSERT INTO "practices" VALUES('j6z42jp22eqmfczz','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"generate": "shortest-path"}','{"format": 1, "kind": "working", "prompt": "", "problem": "graph\nnodes A, B, C, D, E, F\nA -> B 8\nA -> C 7\nA -> D 7\nB -> C 10\nB -> D 2\nC -> E 7\nC -> F 1\nD -> F 4\nE -> F 2\nfrom A\nto F\n", "method": "dijkstra", "options": {"stop": "all"}, "rule_binds": false, "decimals": false}','[{"kind": "hint"}, {"kind": "pick", "move": {"kind": "settle", "node": "A"}, "at": 0}, {"kind": "fill", "numbers": {"d(B)": "8", "d(C)": "7", "d(D)": "7"}, "rounded": [], "typed": {"d(B)": "8", "d(C)": "7", "d(D)": "7"}, "at": 1}, {"kind": "pick", "move": {"kind": "settle", "node": "C"}, "at": 2}, {"kind": "fill", "numbers": {"d(E)": "14", "d(F)": "8"}, "rounded": [], "typed": {"d(E)": "14", "d(F)": "8"}, "at": 3}, {"kind": "pick", "move": {"kind": "settle", "node": "D"}, "at": 4}, {"kind": "fill", "numbers": {"d(F)": "8"}, "rounded": [], "typed": {"d(F)": "8"}, "at": 5}, {"kind": "pick", "move": {"kind": "settle", "node": "B"}, "at": 6}, {"kind": "pick", "move": {"kind": "settle", "node": "F"}, "at": 7}, {"kind": "ending", "verdict": "optimal", "numbers": {"(objective)": "8"}, "rounded": [], "typed": {"(objective)": "8"}, "at": 8}]',1798171673);
INSERT INTO "practices" VALUES('h7p8uyqbfzd6k6rt','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5','{"problem": "min x1^4 + {a}x1^2 + {b}x2^2 - {c}x1*x2\nstart x1 = {p}, x2 = {q}", "parameters": "a = 1..4\nb = 2..4\nc = 1..2\np = 1..2\nq = 1..3", "method": "newton"}','{"format": 1, "kind": "working", "prompt": "", "problem": "min f = x1^4 + 1*x1^2 + 3*x2^2 - 2*x1*x2\nstart x1 = 2, x2 = 1\n", "method": "newton", "options": {"start": "", "tolerance": 1e-06, "max-iterations": 1000}, "rule_binds": false, "decimals": false}','[{"kind": "hint"}, {"kind": "fill", "numbers": {"x|x1": "6486486486486487/5000000000000000", "x|x2": "21621621621621623/50000000000000000"}, "rounded": ["x|x1", "x|x2"], "typed": {"x|x1": "1.2972972972972974", "x|x2": "0.43243243243243246"}, "at": 0}]',1798171675);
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
INSERT INTO "sessions" VALUES('uff2k68pwny7e6h3','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
wood: 3x1 + 2x2 <= 20
labour: x1 + 2x2 <= 12
orders: x1 <= 6
x1, x2 >= 0','max z = 5x1 + 4x2
s.t.
"wood": 3x1 + 2x2 <= 20
"labour": x1 + 2x2 <= 12
"orders": x1 <= 6
x1, x2 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','',0,0,1798171678);
INSERT INTO "sessions" VALUES('rcggv3p9384vw6rp','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
wood: 3x1 + 2x2 <= 20
labour: x1 + 2x2 <= 12
orders: x1 <= 6
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"wood": 3x1 + 2x2 <= 20
"labour": x1 + 2x2 <= 12
"orders": x1 <= 6
x1, x2 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s3"}
{"kind":"pivot","entering":"x2","leaving":"s1"}
{"kind":"pivot","entering":"s3","leaving":"s2"}',3,3,1798171678);
INSERT INTO "sessions" VALUES('64mwd7xerj3hmh5b','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 4x1 + 5x2 + 3x3
s.t.
x1 + x2 + x3 <= 9
2x1 + x2 <= 12
x2 <= 5
x3 <= 6
x1, x2, x3 >= 0
','max z = 4x1 + 5x2 + 3x3
s.t.
x1 + x2 + x3 <= 9
2x1 + x2 <= 12
x2 <= 5
x3 <= 6
x1, x2, x3 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x2","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s2"}
{"kind":"pivot","entering":"x3","leaving":"s1"}',3,3,1798171678);
INSERT INTO "sessions" VALUES('j3kzapt7dsqpkger','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + 4x2
s.t.
x1 + 2x2 <= 10
x1 <= 6
x2 <= 4
x1, x2 >= 0
','max z = 2x1 + 4x2
s.t.
x1 + 2x2 <= 10
x1 <= 6
x2 <= 4
x1, x2 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x2","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s1"}',2,2,1798171679);
INSERT INTO "sessions" VALUES('vpxvn39xdzuax3c8','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + x2
s.t.
x1 - x2 <= 2
-2x1 + x2 <= 3
x1, x2 >= 0
','max z = 2x1 + x2
s.t.
x1 - x2 <= 2
-2x1 + x2 <= 3
x1, x2 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s1"}',1,1,1798171679);
INSERT INTO "sessions" VALUES('kgt4hk7uakgv5eqq','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'# Beale (1955)
max z = 3/4 x1 - 20x2 + 1/2 x3 - 6x4
s.t.
1/4 x1 - 8x2 - x3 + 9x4 <= 0
1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0
x3 <= 1
x1, x2, x3, x4 >= 0
','max z = 3/4 x1 - 20x2 + 1/2 x3 - 6x4
s.t.
1/4 x1 - 8x2 - x3 + 9x4 <= 0
1/2 x1 - 12x2 - 1/2 x3 + 3x4 <= 0
x3 <= 1
x1, x2, x3, x4 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s1"}
{"kind":"pivot","entering":"x2","leaving":"s2"}
{"kind":"pivot","entering":"x3","leaving":"x1"}
{"kind":"pivot","entering":"x4","leaving":"x2"}
{"kind":"pivot","entering":"s1","leaving":"x3"}
{"kind":"pivot","entering":"s2","leaving":"x4"}',6,6,1798171679);
INSERT INTO "sessions" VALUES('3px75fgjhtfypbtp','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 4x1 + 2x2 + x3
s.t.
x1 <= 5
4x1 + x2 <= 25
8x1 + 4x2 + x3 <= 125
x1, x2, x3 >= 0
','max z = 4x1 + 2x2 + x3
s.t.
x1 <= 5
4x1 + x2 <= 25
8x1 + 4x2 + x3 <= 125
x1, x2, x3 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s1"}
{"kind":"pivot","entering":"x2","leaving":"s2"}
{"kind":"pivot","entering":"s1","leaving":"x1"}
{"kind":"pivot","entering":"x3","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s1"}
{"kind":"pivot","entering":"s2","leaving":"x2"}
{"kind":"pivot","entering":"s1","leaving":"x1"}',7,7,1798171679);
INSERT INTO "sessions" VALUES('2bw6f8yzuxpwvrut','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 2x1 + 3x2
s.t.
sugar: 1/2 x1 + 1/4 x2 <= 4
vitamin: x1 + 3x2 >= 20
bottle: x1 + x2 = 10
x1, x2 >= 0
','min z = 2x1 + 3x2
s.t.
"sugar": 1/2 x1 + 1/4 x2 <= 4
"vitamin": x1 + 3x2 >= 20
"bottle": x1 + x2 = 10
x1, x2 >= 0
','big-m','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x2","leaving":"a2"}
{"kind":"pivot","entering":"x1","leaving":"a3"}',2,2,1798171679);
INSERT INTO "sessions" VALUES('5uaj3z2u7qd6sskg','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 3x1 + 4x2
s.t.
protein: 2x1 + x2 >= 8
fibre: x1 + 3x2 >= 9
x1, x2 >= 0
','min z = 3x1 + 4x2
s.t.
"protein": 2x1 + x2 >= 8
"fibre": x1 + 3x2 >= 9
x1, x2 >= 0
','two-phase','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x2","leaving":"a2"}
{"kind":"pivot","entering":"x1","leaving":"a1"}
{"kind":"advance"}',3,3,1798171679);
INSERT INTO "sessions" VALUES('grsh5qwjr6srb8pe','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = x1 + 2x2
s.t.
hours: x1 + x2 <= 4
orders: 2x1 + 3x2 >= 18
x1, x2 >= 0
','max z = x1 + 2x2
s.t.
"hours": x1 + x2 <= 4
"orders": 2x1 + 3x2 >= 18
x1, x2 >= 0
','two-phase','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x2","leaving":"s1"}',1,1,1798171679);
INSERT INTO "sessions" VALUES('ncsr6ukwfypwm25j','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x1 + x2
s.t.
x1 + x2 = 5
2x1 + 2x2 = 10
x1 <= 4
x1, x2 >= 0
','max z = 3x1 + x2
s.t.
x1 + x2 = 5
2x1 + 2x2 = 10
x1 <= 4
x1, x2 >= 0
','two-phase','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s3"}
{"kind":"pivot","entering":"x2","leaving":"a1"}
{"kind":"advance"}',3,3,1798171679);
INSERT INTO "sessions" VALUES('6gmh4ghv56343n6n','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x + 4y
s.t.
lathe: x + 2y <= 14
press: 3x + 2y <= 24
y <= 6
x, y >= 0
','max z = 3x + 4y
s.t.
"lathe": x + 2y <= 14
"press": 3x + 2y <= 24
y <= 6
x, y >= 0
','graphical','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',5,5,1798171679);
INSERT INTO "sessions" VALUES('3hrttbwyj6nznuu2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x1 + 2x2
s.t.
x1 + x2 <= 6
2x1 + x2 <= 9
x1, x2 >= 0
','max z = 3x1 + 2x2
s.t.
x1 + x2 <= 6
2x1 + x2 <= 9
x1, x2 >= 0
','basic-solutions','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',6,6,1798171679);
INSERT INTO "sessions" VALUES('mu4swnbv6dz8jtz5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 3x1 - x2 + 2x3 + 5
s.t.
x1 + x2 - x3 = 7
x1 - 2x2 >= -4
2x1 + x3 >= 1
x1 <= 6
x1 >= 0
x2 free
x3 <= 0
','min z = 3x1 - x2 + 2x3 + 5
s.t.
x1 + x2 - x3 = 7
x1 - 2x2 >= -4
2x1 + x3 >= 1
x1 <= 6
x1 >= 0
x3 <= 0
x2 free
','standard-form','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171679);
INSERT INTO "sessions" VALUES('r34wu45tc6q5933e','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 2|x1| + 3x2
s.t.
x1 - x2 <= -4
x1 free
x2 >= 0
','min z = 3x2 + 2 |x1|
s.t.
x1 - x2 <= -4
x2 >= 0
x1 free
','standard-form','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171679);
INSERT INTO "sessions" VALUES('zbceksfg83vj37e7','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
3x1 + 2x2 <= 18
x1 + 2x2 <= 10
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
3x1 + 2x2 <= 18
x1 + 2x2 <= 10
x1, x2 >= 0
','dual','{}','{"kind":"sign","variable":"y1","sign":"nonnegative"}
{"kind":"sign","variable":"y2","sign":"nonnegative"}
{"kind":"sense","sense":"min"}
{"kind":"relation","constraint":"x1","relation":">="}
{"kind":"relation","constraint":"x2","relation":">="}',5,5,1798171679);
INSERT INTO "sessions" VALUES('4v4y8t4aepfe2drn','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 4x1 + x2 + 2x3
s.t.
x1 + x2 + x3 = 7
2x1 - x2 >= 2
x1 + 3x3 <= 9
x1 >= 0
x2 free
x3 <= 0
','min z = 4x1 + x2 + 2x3
s.t.
x1 + x2 + x3 = 7
2x1 - x2 >= 2
x1 + 3x3 <= 9
x1 >= 0
x3 <= 0
x2 free
','dual','{}','{"kind":"sign","variable":"y1","sign":"free"}
{"kind":"sign","variable":"y2","sign":"nonnegative"}
{"kind":"sign","variable":"y3","sign":"nonpositive"}
{"kind":"sense","sense":"max"}
{"kind":"relation","constraint":"x1","relation":"<="}
{"kind":"relation","constraint":"x2","relation":"="}
{"kind":"relation","constraint":"x3","relation":">="}',7,7,1798171679);
INSERT INTO "sessions" VALUES('juhc3prtf3uvkfkf','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','complementary-slackness','{"dual-point": "", "point": "4, 3"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171679);
INSERT INTO "sessions" VALUES('2tt3redrcsbn4wan','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
3x1 + 2x2 <= 18
x1 + 2x2 <= 10
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
3x1 + 2x2 <= 18
x1 + 2x2 <= 10
x1, x2 >= 0
','complementary-slackness','{"dual-point": "", "point": "6, 0"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171679);
INSERT INTO "sessions" VALUES('x6bcqjs5eh72j8av','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 3x1 + 4x2
s.t.
protein: x1 + 2x2 >= 8
fibre: 3x1 + x2 >= 9
x1, x2 >= 0
','min z = 3x1 + 4x2
s.t.
"protein": x1 + 2x2 >= 8
"fibre": 3x1 + x2 >= 9
x1, x2 >= 0
','dual-simplex','{"rule": "most-negative", "start": "bounding-row"}','{"kind":"pivot","entering":"x1","leaving":"s2"}
{"kind":"pivot","entering":"x2","leaving":"s1"}',2,2,1798171679);
INSERT INTO "sessions" VALUES('ryjsy74e2amxgx72','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + x2
s.t.
x1 + x2 >= 2
x1 + 2x2 <= 8
3x1 + x2 <= 9
x1, x2 >= 0
','max z = 2x1 + x2
s.t.
x1 + x2 >= 2
x1 + 2x2 <= 8
3x1 + x2 <= 9
x1, x2 >= 0
','dual-simplex','{"rule": "most-negative", "start": "bounding-row"}','{"kind":"pivot","entering":"x1","leaving":"s4"}
{"kind":"pivot","entering":"x2","leaving":"s3"}
{"kind":"pivot","entering":"s4","leaving":"s2"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('sndmyj4xpq8bb2h5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','sensitivity','{"change": ""}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',7,7,1798171680);
INSERT INTO "sessions" VALUES('2y3h3wz4ukee8cmg','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','sensitivity','{"change": "rhs clay = 24"}','{"kind":"change-rhs","constraint":"clay","value":"24"}
{"kind":"pivot","entering":"s1","leaving":"s3"}',2,2,1798171680);
INSERT INTO "sessions" VALUES('p7nv8y7regv3tsjv','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','sensitivity','{"change": "variable x3 cost 5 column 2, 1, 0"}','{"kind":"add-variable","name":"x3","cost":"5","column":"2, 1, 0"}
{"kind":"pivot","entering":"x3","leaving":"x1"}
{"kind":"pivot","entering":"s2","leaving":"x2"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('ddhguj9ksme6eey6','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 4
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 4
x1, x2 >= 0
','sensitivity','{"change": ""}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',7,7,1798171680);
INSERT INTO "sessions" VALUES('j2625qqtngxnagwr','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','parametric','{"cost": "", "rhs": "clay"}','{"kind":"pivot","entering":"s1","leaving":"s3"}
{"kind":"advance"}
{"kind":"pivot","entering":"s2","leaving":"x1"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('ne5bkn6bnpv23eup','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 5x1 + 4x2
s.t.
clay: 3x1 + 2x2 <= 18
kiln: x1 + 2x2 <= 10
glaze: x1 <= 5
x1, x2 >= 0
','max z = 5x1 + 4x2
s.t.
"clay": 3x1 + 2x2 <= 18
"kiln": x1 + 2x2 <= 10
"glaze": x1 <= 5
x1, x2 >= 0
','parametric','{"cost": "x1 = 1, x2 = -1", "rhs": ""}','{"kind":"pivot","entering":"s2","leaving":"s3"}
{"kind":"pivot","entering":"s1","leaving":"x2"}
{"kind":"advance"}
{"kind":"pivot","entering":"s1","leaving":"x1"}',4,4,1798171680);
INSERT INTO "sessions" VALUES('bhn52khdgn68r9tg','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 4x1 + 6x2 + 5x3
s.t.
labour: x1 + 2x2 + x3 <= 10
metal: 2x1 + x2 + x3 <= 12
paint: x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','max z = 4x1 + 6x2 + 5x3
s.t.
"labour": x1 + 2x2 + x3 <= 10
"metal": 2x1 + x2 + x3 <= 12
"paint": x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','revised-simplex','{"arithmetic": "exact", "refactor-every": 20, "rule": "automatic", "update": "inverse"}','{"kind":"pivot","entering":"x2","leaving":"s1"}
{"kind":"pivot","entering":"x3","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s2"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('a66nm4p37jmgr33v','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 4x1 + 2x2 + x3
s.t.
x1 <= 5
4x1 + x2 <= 25
8x1 + 4x2 + x3 <= 125
x1, x2, x3 >= 0
','max z = 4x1 + 2x2 + x3
s.t.
x1 <= 5
4x1 + x2 <= 25
8x1 + 4x2 + x3 <= 125
x1, x2, x3 >= 0
','revised-simplex','{"arithmetic": "exact", "refactor-every": 3, "rule": "automatic", "update": "eta"}','{"kind":"pivot","entering":"x1","leaving":"s1"}
{"kind":"pivot","entering":"x2","leaving":"s2"}
{"kind":"pivot","entering":"s1","leaving":"x1"}
{"kind":"advance"}
{"kind":"pivot","entering":"x3","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s1"}
{"kind":"pivot","entering":"s2","leaving":"x2"}
{"kind":"advance"}
{"kind":"pivot","entering":"s1","leaving":"x1"}',9,9,1798171680);
INSERT INTO "sessions" VALUES('4mqdty7b9vx5mub9','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 3x1 + 4x2
s.t.
x1 + 2x2 >= 8
3x1 + x2 >= 9
x1 + x2 <= 10
x1, x2 >= 0
','min z = 3x1 + 4x2
s.t.
x1 + 2x2 >= 8
3x1 + x2 >= 9
x1 + x2 <= 10
x1, x2 >= 0
','revised-simplex','{"arithmetic": "exact", "refactor-every": 20, "rule": "automatic", "update": "inverse"}','{"kind":"pivot","entering":"x1","leaving":"a2"}
{"kind":"pivot","entering":"x2","leaving":"a1"}
{"kind":"advance"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('exx7bk7febjxfdu5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 4x1 + 6x2 + 5x3
s.t.
labour: x1 + 2x2 + x3 <= 10
metal: 2x1 + x2 + x3 <= 12
paint: x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','max z = 4x1 + 6x2 + 5x3
s.t.
"labour": x1 + 2x2 + x3 <= 10
"metal": 2x1 + x2 + x3 <= 12
"paint": x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','revised-simplex','{"arithmetic": "float", "refactor-every": 20, "rule": "automatic", "update": "inverse"}','{"kind":"pivot","entering":"x2","leaving":"s1"}
{"kind":"pivot","entering":"x3","leaving":"s3"}
{"kind":"pivot","entering":"x1","leaving":"s2"}',3,3,1798171680);
INSERT INTO "sessions" VALUES('uw2fwccvgt6w4awb','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 7x1 + 5x2 + 6x3 + 3x4
s.t.
steel: 3x1 + 2x2 + 4x3 + x4 <= 30
x1 + x2 <= 6
2x1 + x2 <= 10
x3 + x4 <= 7
3x3 + x4 <= 15
x1, x2, x3, x4 >= 0
','max z = 7x1 + 5x2 + 6x3 + 3x4
s.t.
"steel": 3x1 + 2x2 + 4x3 + x4 <= 30
x1 + x2 <= 6
2x1 + x2 <= 10
x3 + x4 <= 7
3x3 + x4 <= 15
x1, x2, x3, x4 >= 0
','dantzig-wolfe','{"blocks": "", "linking": ""}','{"kind":"propose","block":1}
{"kind":"propose","block":2}
{"kind":"propose","block":2}',3,3,1798171680);
INSERT INTO "sessions" VALUES('ybnhq6u6rndngvk2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + 3x2 + 2x3
s.t.
budget: x1 + x2 + x3 <= 15
-x1 + x2 <= 3
-x1 + 3x2 <= 13
x3 <= 4
x1, x2, x3 >= 0
','max z = 2x1 + 3x2 + 2x3
s.t.
"budget": x1 + x2 + x3 <= 15
-x1 + x2 <= 3
-x1 + 3x2 <= 13
x3 <= 4
x1, x2, x3 >= 0
','dantzig-wolfe','{"blocks": "", "linking": ""}','{"kind":"propose","block":1}
{"kind":"propose","block":1}',2,2,1798171680);
INSERT INTO "sessions" VALUES('emxcrz5qm44vdzdf','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 3x1 + 5x2 + 4x3 + 7x4
s.t.
demand: x1 + 2x2 + x3 + 2x4 >= 16
x1 + x2 <= 5
x2 <= 3
x3 + 2x4 <= 10
x3 <= 4
x1, x2, x3, x4 >= 0
','min z = 3x1 + 5x2 + 4x3 + 7x4
s.t.
"demand": x1 + 2x2 + x3 + 2x4 >= 16
x1 + x2 <= 5
x2 <= 3
x3 + 2x4 <= 10
x3 <= 4
x1, x2, x3, x4 >= 0
','dantzig-wolfe','{"blocks": "", "linking": "demand"}','{"kind":"propose","block":2}
{"kind":"propose","block":1}',2,2,1798171680);
INSERT INTO "sessions" VALUES('35qwrfdhq88e9gmw','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 2x1 + 2x2 - x3
s.t.
x1 - 2x2 + x3 = 0
x1 + x2 + x3 = 1
x1, x2, x3 >= 0
','min z = 2x1 + 2x2 - x3
s.t.
x1 - 2x2 + x3 = 0
x1 + x2 + x3 = 1
x1, x2, x3 >= 0
','karmarkar','{"max-iterations": 1000, "start": "", "step": "sphere", "step-fraction": 0.9, "tolerance": 1e-06}','{"kind":"iterate","point":[0.07352571219800166,0.3333333333333333,0.593140954468665]}
{"kind":"iterate","point":[0.005614505125734419,0.3333333333333333,0.6610521615409323]}
{"kind":"iterate","point":[0.00038883477794016493,0.33333333333333326,0.6662778318887265]}
{"kind":"iterate","point":[2.6823508530828728e-05,0.3333333333333333,0.6666398431581358]}
{"kind":"iterate","point":[1.8499318008188829e-06,0.33333333333333326,0.6666648167348659]}
{"kind":"iterate","point":[1.2758166831365188e-07,0.33333333333333337,0.6666665390849984]}',6,6,1798171680);
INSERT INTO "sessions" VALUES('uzmfhjaazabxcdb9','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x1 + 4x2
s.t.
x1 + 2x2 <= 10
3x1 + 2x2 <= 18
x1, x2 >= 0
','max z = 3x1 + 4x2
s.t.
x1 + 2x2 <= 10
3x1 + 2x2 <= 18
x1, x2 >= 0
','karmarkar','{"max-iterations": 1000, "start": "1, 1", "step": "boundary", "step-fraction": 0.66, "tolerance": 1e-06}','{"kind":"iterate","point":[0.15798176731537883,0.16085098224250177,0.14155990631232215,0.1424183284880621,0.03377830583621384,0.03090909090909092,0.050200166839270435,0.04934174466353052,0.04469976555292889,0.14706030759866373,0.04119963424203699]}
{"kind":"iterate","point":[0.2138524297538632,0.22762374684222283,0.1308635548207179,0.13511198999876659,0.011659048554726244,0.008371550404042574,0.03675504167099392,0.03388151357707772,0.023485737968251378,0.15851448071833346,0.019880905691004064]}
{"kind":"iterate","point":[0.32216951900963087,0.3781603861600057,0.03178232156511722,0.04760849590499456,0.0037359651427707288,0.002529034026230128,0.03878701467872252,0.028670839273896277,0.010143074610740876,0.1300966542285463,0.006316695399344831]}
{"kind":"iterate","point":[0.3771626305163028,0.39786422753040346,0.007267831521032239,0.02119709881492986,0.0008159822352148707,0.0010693774625122146,0.04340452302397326,0.02344234366476373,0.0034125059276926355,0.12237659062243354,0.0019868886807414264]}
{"kind":"iterate","point":[0.45406612020610687,0.3504923662925985,0.003678315879477219,0.004788863223249425,0.00031384375561916577,0.0004427002242378124,0.0417639858540955,0.024414336073364122,0.001241648990438454,0.11807990639476443,0.0007179131060485944]}
{"kind":"iterate","point":[0.46007703530059835,0.3532095209814392,0.0008287725790741804,0.0018065635158399883,7.600564596106739e-05,9.007944687721503e-05,0.04103570484967944,0.025148974590305875,0.0003143177661092775,0.11722974853169962,0.0001832767924155461]}
{"kind":"iterate","point":[0.46598392209942774,0.35000785220832376,0.0003518819793230807,0.0004050438425750185,3.0177087590131118e-05,4.181237831342965e-05,0.040936201425147103,0.025211258157262804,0.00011839645087645962,0.11684628003713365,6.717433402704094e-05]}
{"kind":"iterate","point":[0.46622556853284525,0.350522339546579,7.69972641801659e-05,0.00017963281259861258,7.0717413653810865e-06,8.54525149789587e-06,0.04087426656866638,0.0252777449635339,2.9485104340414015e-05,0.11678092284752645,1.7425366866342616e-05]}
{"kind":"iterate","point":[0.46683010606158004,0.35017520534005253,3.594519794485326e-05,4.1316212637971035e-05,3.114178133940482e-06,4.211285165494664e-06,0.04086377013374231,0.025283956333602153,1.2285444989630983e-05,0.11674321331272988,6.876499421107335e-06]}
{"kind":"iterate","point":[0.4668549586754381,0.35022899615306374,7.36677462776072e-06,1.794344574508046e-05,6.626593913028757e-07,8.489651108634489e-07,0.040858045485752795,0.025290296627465344,2.7471754194975662e-06,0.116736451840396,1.6821975893100293e-06]}
{"kind":"iterate","point":[0.466916194054824,0.3501927364228988,3.625143247213629e-06,4.201708904915833e-06,3.1665719289674876e-07,4.230342405557883e-07,0.040856791859388585,0.025291048791122723,1.2605180119870926e-06,0.11673270429033519,6.975198332075947e-07]}
{"kind":"iterate","point":[0.4669189458598246,0.35019804230150203,7.255434430319516e-07,1.7903459996900417e-06,6.38098607906363e-08,8.458622752187392e-08,0.04085624355410619,0.025291669650762245,2.588639283317137e-07,0.11673201092669303,1.6455765280432316e-07]}',12,12,1798171681);
INSERT INTO "sessions" VALUES('wx376dufxwrqmey2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + 3x2
s.t.
-x1 + x2 <= 4
x1 + 3x2 <= 24
x1 + x2 <= 12
2x1 - x2 <= 15
x1, x2 >= 0
','max z = 2x1 + 3x2
s.t.
-x1 + x2 <= 4
x1 + 3x2 <= 24
x1 + x2 <= 12
2x1 - x2 <= 15
x1, x2 >= 0
','affine-scaling','{"max-iterations": 1000, "start": "6, 0.5", "step-fraction": 0.66, "tolerance": 1e-06}','{"kind":"iterate","point":[7.261223306103953,0.7124466122079021,10.54877669389605,14.601436857272342,4.026330081688145,1.1900000000000004]}
{"kind":"iterate","point":[8.23162300616229,1.8678460123245817,10.36377699383771,10.164838956863965,1.9005309815131295,0.40459999999999996]}
{"kind":"iterate","point":[8.651219261400074,2.702600204885466,9.948619056514607,7.240980123943535,0.6461805337144616,0.40016168208532726]}
{"kind":"iterate","point":[8.787494241698557,2.992804376838536,9.79468986486002,6.234092627785837,0.21970138146291746,0.41781589344143605]}
{"kind":"iterate","point":[8.81441039288256,3.1108911374200456,9.703519255462513,5.852916194857299,0.07469846969739187,0.4820703516549267]}
{"kind":"iterate","point":[8.745888598669033,3.2287139216338527,9.517174677035182,5.567969636429408,0.02539747969711324,0.7369367242957807]}
{"kind":"iterate","point":[8.170610335400868,3.8207545215021117,8.349855813898754,4.3671261000928,0.008635143097018504,2.4795338507003715]}
{"kind":"iterate","point":[6.730190848700456,5.261662092422667,5.468528756277787,1.4848228740315428,0.008147058876879686,6.801280395021755]}
{"kind":"iterate","point":[6.240380432017117,5.751593263604051,4.488787168413066,0.5048397771707255,0.008026304378830621,8.270832399569821]}
{"kind":"iterate","point":[6.074178125697858,5.918058783354699,4.156119342343157,0.17164552423804652,0.0077630909474469025,8.76970253195898]}
{"kind":"iterate","point":[6.0185830861291665,5.974352478543305,4.044230607585862,0.05835947824093584,0.007064435327534096,8.93718630628497]}
{"kind":"iterate","point":[6.001865634392833,5.992764047668414,4.009101586724417,0.01984222260191818,0.0053703179387512645,8.989032778882743]}',12,12,1798171681);
INSERT INTO "sessions" VALUES('juztcjphan7m3ggg','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + 3x2
s.t.
-x1 + x2 <= 4
x1 + 3x2 <= 24
x1 + x2 <= 12
2x1 - x2 <= 15
x1, x2 >= 0
','max z = 2x1 + 3x2
s.t.
-x1 + x2 <= 4
x1 + 3x2 <= 24
x1 + x2 <= 12
2x1 - x2 <= 15
x1, x2 >= 0
','primal-dual','{"centering": 0.4, "max-iterations": 1000, "start": "1, 1", "step-fraction": 0.9, "tolerance": 1e-06}','{"kind":"iterate","point":[1.373941379104831,1.2806310686918145,4.093310310413015,18.78416541481972,9.345427552203354,13.532748310482154,-2.4553362724514414,-0.6172462147836899,-1.2484889761293319,-0.8230304313070548,2.9999999999999964,5.799309312390481,3.379603511261827,0.8020996625457668,1.6181958716534859,1.0871067852528788,1.0,0.0]}
{"kind":"iterate","point":[2.6862398085203454,2.051703328254512,4.634536480265832,15.158650206716118,7.262056863225142,11.67922371121382,-0.9506641952719557,-0.47520709950812623,-1.006242734386042,-0.5871123105872977,0.4657520912091422,0.5799309312390486,1.128963062009222,0.5108668728555794,1.0775622810809484,0.6380548439408023,1.0,0.0]}
{"kind":"iterate","point":[6.006591594061878,5.267202719615609,4.739388874446271,2.1918002470913027,0.7262056863225146,8.254019531491847,-0.4272399348599062,-0.5795090875221596,-1.2675917680657496,-0.37143348016967953,0.17953503500814594,0.07925786282388803,0.4311791115647774,0.5802969228631338,1.269167438747698,0.37255895922821414,1.0,0.0]}
{"kind":"iterate","point":[6.2094988053229985,5.493144129263975,4.716354676059026,1.3110688068850829,0.29735706541302753,8.074146518617981,-0.12599437097824306,-0.501090462481208,-1.5580780789543356,-0.07926050511928084,0.09169518069586213,0.10808333225692163,0.12599437097824306,0.501090462481208,1.5580780789543356,0.07926050511928084,1.0,0.0]}
{"kind":"iterate","point":[6.055566310616519,5.79909601979184,4.256470290824678,0.5471456300079675,0.14533766959164424,8.687963398558805,-0.06200700990728672,-0.47083632990432894,-1.5851726772821493,-0.023018255973055256,0.040038509225302193,0.03667042092936784,0.06200700990728672,0.47083632990432894,1.5851726772821493,0.023018255973055256,1.0,0.0]}
{"kind":"iterate","point":[5.992427571269702,5.943437648966086,4.048989922303616,0.17725948183203938,0.06413477976421228,8.958582506426687,-0.025059947066969325,-0.4897371096602596,-1.5310709591653722,-0.010079750454768855,0.015907622668200148,0.015262484758351638,0.025059947066969325,0.4897371096602596,1.5310709591653722,0.010079750454768855,1.0,0.0]}
{"kind":"iterate","point":[5.998974938494448,5.97565797935733,4.023316959137116,0.07405112343356253,0.0253670821482236,8.977708102368432,-0.009425569585460529,-0.4968176336191281,-1.5105184658808064,-0.004166718552218129,0.006243967018910007,0.006230217771432754,0.009425569585460529,0.4968176336191281,1.5105184658808064,0.004166718552218129,1.0,0.0]}
{"kind":"iterate","point":[5.99989850493619,5.990059480594168,4.009839024342021,0.02992305328131052,0.01004201446964577,8.990262470721792,-0.0037618976163697818,-0.4987348056718407,-1.5041961374432469,-0.0016658994228965491,0.0025008443445109175,0.0024965526522423183,0.0037618976163697818,0.4987348056718407,1.5041961374432469,0.0016658994228965491,1.0,0.0]}
{"kind":"iterate","point":[5.999983843164023,5.9960082706808295,4.003975572483196,0.011991344793486538,0.004007886155147435,8.996040584352784,-0.001502645212307383,-0.49949698361342554,-1.5016728222775295,-0.0006666859805078552,0.001000532639663181,0.0009997323496054701,0.001502645212307383,0.49949698361342554,1.5016728222775295,0.0006666859805078552,1.0,0.0]}
{"kind":"iterate","point":[5.999997439582749,5.998400779601348,4.001596659981401,0.0048002216132078815,0.0016017808159049822,8.998405900435857,-0.0006006274765012157,-0.4997994406089439,-1.5006678945569416,-0.0002667558174085723,0.0004002193242015049,0.00040008804286636177,0.0006006274765012157,0.4997994406089439,1.5006678945569416,0.0002667558174085723,1.0,0.0]}
{"kind":"iterate","point":[5.999999592619764,5.9993599116000516,4.000639681019714,0.0019206725800783617,0.0006404957801843694,8.999360726360523,-0.0002401801337219228,-0.49991988336496496,-1.5002669527559174,-0.0001067160715233105,0.00016008813020701646,0.00016006691301082216,0.0002401801337219228,0.49991988336496496,1.5002669527559174,0.0001067160715233105,1.0,0.0]}
{"kind":"iterate","point":[5.999999934971594,5.999743901081652,4.000256033889942,0.0007683617834544432,0.00025616394675555693,8.999744031138459,-9.606059737318301e-05,-0.49996797071155374,-1.500106747812529,-4.268867535327146e-05,6.403527741582091e-05,6.403186921007391e-05,9.606059737318301e-05,0.49996797071155374,1.500106747812529,4.268867535327146e-05,1.0,0.0]}',12,12,1798171681);
INSERT INTO "sessions" VALUES('55rxz9zjgpebyzkj','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = x1 + 6x2 + 5x3
s.t.
x1 + 2x2 + x3 <= 10
2x1 + x2 + x3 <= 12
x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','max z = x1 + 6x2 + 5x3
s.t.
x1 + 2x2 + x3 <= 10
2x1 + x2 + x3 <= 12
x1 + x2 + 2x3 <= 10
x1, x2, x3 >= 0
','primal-dual','{"centering": 0.4, "max-iterations": 1000, "start": "5, 0.5, 0.5", "step-fraction": 0.9, "tolerance": 1e-06}','{"kind":"iterate","point":[4.674583916640891,0.6315658931748591,0.6274160037118168,3.4348682932975754,1.3918502698315438,3.439018182760618,-5.105364940525807,2.6541891526286556,-5.088426616186857,5.569334865033657,22.871848348182553,23.701826240791036,7.292276126991135,4.999999999999993,7.275337802652186,1.0,0.0]}
{"kind":"iterate","point":[3.725589247885182,0.9284266953096035,0.892058123998657,3.525499237496955,2.728336684921378,3.561867808807902,-2.30093658097998,0.27659073597365635,-2.2292961311973927,3.1568500048902504,2.2871848348182553,3.199199042793829,2.5344414701490576,0.5406763761181148,2.46280102036647,1.0,0.0]}
{"kind":"iterate","point":[2.225946201376975,1.8378001051401203,1.439155945147002,2.659297643195784,4.271151546958928,3.0579418031889007,-1.9146353009626105,-0.13588201184714255,-1.6089837713571151,2.863311426975103,0.22871848348182544,0.9168916510616847,2.002853912600393,0.4446471525793813,1.6972023829948975,1.0,0.0]}
{"kind":"iterate","point":[0.37650234111572356,3.5509705628355865,2.2556267688935248,0.26592976431957815,5.440397986039442,1.5612735582616397,-2.436096713952249,-0.18302948876496883,-1.3768519530515733,3.184776104575636,0.48766184830638826,0.42789268194736,2.4435882205001396,0.20924976168258586,1.384343459599464,1.0,0.0]}
{"kind":"iterate","point":[0.19879701067957078,3.2800140428884457,3.0216973353404213,0.21947756820311562,5.300694600411992,0.47779427575114,-2.393646805860633,-0.10151183668294766,-1.295698206986609,2.8923686862131373,0.18450365539082147,0.08655505651679862,2.393646805860633,0.10151183668294766,1.295698206986609,1.0,0.0]}
{"kind":"iterate","point":[0.08105496728493439,3.2931025002358187,3.240918162266238,0.09182186997718708,5.303869402928075,0.14400620794676855,-2.34121543010367,-0.03923246868055472,-1.3411006544409863,2.760781021905766,0.06276398332888064,0.06264920766619785,2.34121543010367,0.03923246868055472,1.3411006544409863,1.0,0.0]}
{"kind":"iterate","point":[0.03184681586814204,3.3197469443927363,3.292886783732469,0.03577251161391807,5.32367264013851,0.06263267227418279,-2.33643976835738,-0.01556141560403954,-1.3363503605897495,2.7039129601552085,0.02479131290854948,0.02470190514091862,2.33643976835738,0.01556141560403954,1.3363503605897495,1.0,0.0]}
{"kind":"iterate","point":[0.01258722536378317,3.3279504897509327,3.317220316763974,0.014291478370378596,5.329654742757528,0.025021651357336958,-2.33459142108371,-0.006242301255201293,-1.3345520272122875,2.6816280508064003,0.009977170634908803,0.009937776763487104,2.33459142108371,0.006242301255201293,1.3345520272122875,1.0,0.0]}
{"kind":"iterate","point":[0.0050129658135843955,3.3311867164678666,3.326899179371287,0.0057144218793952085,5.331888172533681,0.010001958975976812,-2.333834540636104,-0.0024984885994994966,-1.3338282032055442,2.672659721040647,0.003995773077252209,0.003989435646691434,2.333834540636104,0.0024984885994994966,1.3338282032055442,1.0,0.0]}
{"kind":"iterate","point":[0.002001761950374473,3.332475730833519,3.3307613831674456,0.00228539321514003,5.332759362098286,0.003999740881214284,-2.3335334984225193,-0.0009996144916312828,-1.3335324760717258,2.6690652034775075,0.0015990874083957073,0.00159806505760202,2.3335334984225193,0.0009996144916312828,1.3335324760717258,1.0,0.0]}
{"kind":"iterate","point":[0.0008001618306425079,3.3329904546250653,3.3323048309088934,0.0009140980103355062,5.333104390804755,0.0015997217265054375,-2.333413347951016,-0.0003998790675514061,-1.3334131838226042,2.667626289908723,0.0006397587921877516,0.0006395946637753997,2.333413347951016,0.0003998790675514061,1.3334131838226042,1.0,0.0]}
{"kind":"iterate","point":[0.00031997817074860504,3.333196207511461,3.3329219770357708,0.00036562977056022274,5.333241859111274,0.0006398602462538274,-2.3333653309132028,-0.00015995683968372682,-1.3333653046178657,2.6670505492104355,0.00025592328395450777,0.0002558969886175332,2.3333653309132028,0.00015995683968372682,1.3333653046178657,1.0,0.0]}',12,12,1798171681);
INSERT INTO "sessions" VALUES('avukvpyfbp4ttyu2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = x1 + x2
s.t.
x1 + 2x2 <= 4
x1 + x2 >= 6
x1, x2 >= 0
','max z = x1 + x2
s.t.
x1 + 2x2 <= 4
x1 + x2 >= 6
x1, x2 >= 0
','self-dual','{"centering": 0.2, "max-iterations": 1000, "start": "", "step-fraction": 0.9, "tolerance": 1e-06}','{"kind":"iterate","point":[4.327560185191157,1.07703373317635,0.5139533010934292,2.5244337749834997,-0.875565929905753,0.4918956603062092,0.4761866733245742,1.4996852432057854,1.2159910928348145,0.8665732622862219,0.6145498545466971,3.6768770898931127]}
{"kind":"iterate","point":[2.5771208300292185,0.10770337331763502,0.1787712570422889,0.27399674732311263,-1.4283788509784299,0.8730017858610574,0.3074487296445507,1.775585842871408,1.519871255264209,0.9736998492539947,0.43795891782466334,1.8930363785366757]}
{"kind":"iterate","point":[0.6951774063490421,0.049821891139847446,0.05872648622237604,0.027399674732311252,-1.6146898808914727,1.250993200999856,0.2864156171228607,1.9120397715509743,1.6398520212469712,1.2786870715938088,0.12954306443218117,1.7052151398556836]}
{"kind":"iterate","point":[0.0955687567228517,0.012430987163215584,0.014595835806897578,0.01800427150581501,-1.6676722201751069,1.3768904410000629,0.28424630864980366,1.954105383532239,1.6727046482462065,1.3824292151188535,0.01698787085792572,1.6812567411727228]}
{"kind":"iterate","point":[0.018293211931267747,0.0025985612005951803,0.003043235566999281,0.0036002938634805085,-1.6773457844452615,1.3921919150847881,0.28396471112337,1.9617478665100974,1.6783522700594813,1.3932996699085463,0.003279638303640472,1.6611807722568888]}
{"kind":"iterate","point":[0.003586453644996483,0.0005239660947130536,0.0006141841434359188,0.0007393398890825024,-1.6793851384850735,1.3943144581490627,0.2848473846890983,1.9643199973624652,1.6795864356079175,1.3945360091138144,0.0006413916602198521,1.6517607439732607]}',6,6,1798171681);
INSERT INTO "sessions" VALUES('38xqqnwbdvzesxrz','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 2x1 + x2
s.t.
x1 - 2x2 <= 2
-x1 + x2 <= 3
x1, x2 >= 0
','max z = 2x1 + x2
s.t.
x1 - 2x2 <= 2
-x1 + x2 <= 3
x1, x2 >= 0
','self-dual','{"centering": 0.2, "max-iterations": 1000, "start": "", "step-fraction": 0.9, "tolerance": 1e-06}','{"kind":"iterate","point":[2.418330833975516,1.886982063400702,2.3892438100795483,2.0817645464553034,-0.41573553071615216,-0.5649273703162945,0.251735879520794,0.504006280578412,0.8985988359201073,1.0390484403126419,0.51680525862683,4.003780101496677]}
{"kind":"iterate","point":[2.870744765626374,2.098148413326032,1.4289131127510568,0.9276379298883926,-0.45527885909875454,-0.7109804903781762,0.10255243400261446,0.1629958508623095,0.610657778585499,0.8635462761150215,0.05168052586268307,4.733837513136588]}
{"kind":"iterate","point":[2.9306833735012305,2.1074855699252075,1.294623871521721,0.8387019613348282,-0.175520357790873,-0.28067492247935805,0.0459945949781849,0.06938310043328721,0.22987604294783087,0.33404649851186696,0.005168052586268311,6.753992199782363]}
{"kind":"iterate","point":[2.935100533873594,2.1048196010659597,1.283457293180096,0.843658870190291,-0.01872405807942576,-0.029974068552490407,0.012128417573005354,0.017050029157141863,0.02959519511081732,0.04064838375899221,0.004459312460885662,7.843291420171727]}
{"kind":"iterate","point":[2.944264373818521,2.101935333113279,1.2612933461947389,0.8448596213852948,-0.003907384987844143,-0.006281731747892434,0.0023980100468178212,0.003420112723730797,0.0060816123941224536,0.008416594789192794,0.0008435268933510744,7.962932330165937]}',5,5,1798171681);
INSERT INTO "sessions" VALUES('fb69ezuvv767ajtk','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 7x1 + 5x2
s.t.
saw: 3x1 + 2x2 <= 14
timber: 3x1 + 4x2 <= 20
x1, x2 >= 0
x1, x2 integer
','max z = 7x1 + 5x2
s.t.
"saw": 3x1 + 2x2 <= 14
"timber": 3x1 + 4x2 <= 20
x1, x2 >= 0
x1, x2 integer
','branch-and-bound','{"bound": "relaxation", "max-nodes": 2000, "node": "best-bound", "variable": "most-fractional"}','{"kind":"branch","node":1,"variable":"x1"}
{"kind":"branch","node":3,"variable":"x2"}
{"kind":"branch","node":4,"variable":"x1"}',3,3,1798171681);
INSERT INTO "sessions" VALUES('6nyxn7rhamwfjuh3','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 14x1 + 19x2 + 11x3 + 7x4
s.t.
budget: 5x1 + 7x2 + 4x3 + 3x4 <= 13
staff: 3x1 + 2x2 + 4x3 + x4 <= 8
x1, x2, x3, x4 binary
','max z = 14x1 + 19x2 + 11x3 + 7x4
s.t.
"budget": 5x1 + 7x2 + 4x3 + 3x4 <= 13
"staff": 3x1 + 2x2 + 4x3 + x4 <= 8
x1 <= 1
x2 <= 1
x3 <= 1
x4 <= 1
x1, x2, x3, x4 >= 0
x1, x2, x3, x4 integer
','branch-and-bound','{"bound": "relaxation", "max-nodes": 2000, "node": "best-bound", "variable": "most-fractional"}','{"kind":"branch","node":1,"variable":"x2"}
{"kind":"branch","node":3,"variable":"x3"}
{"kind":"branch","node":5,"variable":"x1"}
{"kind":"branch","node":4,"variable":"x4"}
{"kind":"branch","node":6,"variable":"x4"}
{"kind":"branch","node":9,"variable":"x1"}',6,6,1798171681);
INSERT INTO "sessions" VALUES('nz5dgvdjtvmu7sst','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min z = 7x + 4y
s.t.
protein: 4x + y >= 10
fibre: 2x + 3y >= 12
x, y >= 0
x integer
','min z = 7x + 4y
s.t.
"protein": 4x + y >= 10
"fibre": 2x + 3y >= 12
x, y >= 0
x integer
','branch-and-bound','{"bound": "relaxation", "max-nodes": 2000, "node": "best-bound", "variable": "most-fractional"}','{"kind":"branch","node":1,"variable":"x"}',1,1,1798171681);
INSERT INTO "sessions" VALUES('cesd8e8n6chguxg9','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x1 + 4x2
s.t.
-x1 + 2x2 <= 4
3x1 + 2x2 <= 14
x1, x2 >= 0
x1, x2 integer
','max z = 3x1 + 4x2
s.t.
-x1 + 2x2 <= 4
3x1 + 2x2 <= 14
x1, x2 >= 0
x1, x2 integer
','gomory','{"cut": "fractional", "max-cuts": 25, "row": "largest-fraction"}','{"kind":"cut","row":"x1"}
{"kind":"pivot","entering":"s1","leaving":"s3"}
{"kind":"cut","row":"x1"}
{"kind":"pivot","entering":"s3","leaving":"s4"}
{"kind":"cut","row":"x2"}
{"kind":"pivot","entering":"s2","leaving":"s5"}
{"kind":"cut","row":"x1"}
{"kind":"pivot","entering":"s5","leaving":"s6"}',8,8,1798171681);
INSERT INTO "sessions" VALUES('nt482fybcke8x2dn','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max z = 3x1 + 4x2
s.t.
-x1 + 2x2 <= 4
3x1 + 2x2 <= 14
x1, x2 >= 0
x1 integer
','max z = 3x1 + 4x2
s.t.
-x1 + 2x2 <= 4
3x1 + 2x2 <= 14
x1, x2 >= 0
x1 integer
','gomory','{"cut": "fractional", "max-cuts": 25, "row": "largest-fraction"}','{"kind":"cut","row":"x1"}
{"kind":"pivot","entering":"s1","leaving":"s3"}',2,2,1798171681);
INSERT INTO "sessions" VALUES('tppvsn6cqs8326df','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max profit = 5x1 + 4x2
min smoke = 4x1 + x2
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x2 <= 6
x1, x2 >= 0
','max "profit" = 5x1 + 4x2
min "smoke" = 4x1 + x2
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x2 <= 6
x1, x2 >= 0
','weighted-sum','{"weights": "2, 3"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x2","leaving":"s3"}
{"kind":"advance"}',4,4,1798171681);
INSERT INTO "sessions" VALUES('sd9cump36t8hyf2f','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min day = 4x1 + x2
min night = x1 + 3x2
s.t.
x1 + x2 >= 5
x1 + 2x2 >= 6
x1 <= 7
x2 <= 6
x1, x2 >= 0
','min "day" = 4x1 + x2
min "night" = x1 + 3x2
s.t.
x1 + x2 >= 5
x1 + 2x2 >= 6
x1 <= 7
x2 <= 6
x1, x2 >= 0
','minimax','{"weights": ""}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x2","leaving":"s6"}
{"kind":"pivot","entering":"x1","leaving":"x2"}
{"kind":"pivot","entering":"t+","leaving":"s5"}
{"kind":"pivot","entering":"x2","leaving":"a2"}
{"kind":"pivot","entering":"e2","leaving":"a1"}
{"kind":"advance"}
{"kind":"advance"}',9,9,1798171682);
INSERT INTO "sessions" VALUES('papnpdrdncf8axmr','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max profit = 5x1 + 4x2
min smoke = 4x1 + x2
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x2 <= 6
x1, x2 >= 0
','max "profit" = 5x1 + 4x2
min "smoke" = 4x1 + x2
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x2 <= 6
x1, x2 >= 0
','goal-attainment','{"goals": "38, 8", "weights": "1, 2"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x1","leaving":"s5"}
{"kind":"pivot","entering":"\u03b3+","leaving":"a4"}
{"kind":"advance"}
{"kind":"pivot","entering":"x2","leaving":"s1"}
{"kind":"advance"}',7,7,1798171682);
INSERT INTO "sessions" VALUES('4eh4zhymfmn4tn42','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max profit = 5x1 + 4x2
min smoke = 4x1 + x2
max exports = x1
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x1, x2 >= 0
','max "profit" = 5x1 + 4x2
min "smoke" = 4x1 + x2
max "exports" = x1
s.t.
x1 + x2 <= 8
2x1 + x2 <= 13
x1, x2 >= 0
','goal-programming','{"goals": "34, 14, 5", "priorities": "1, 2, 3", "weights": ""}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x1","leaving":"d2-"}
{"kind":"pivot","entering":"x2","leaving":"d1-"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x1","leaving":"d2-"}
{"kind":"pivot","entering":"x2","leaving":"a3"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"pivot","entering":"x1","leaving":"d2-"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('duf3amahwbpw73ta','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'cutting stock
stock 20 cost 1
piece 9 demand 11
piece 6 demand 17
piece 5 demand 13
','cutting stock
stock 20 cost 1
piece 9 demand 11
piece 6 demand 17
piece 5 demand 13
','column-generation','{}','{"kind":"add-pattern","stock":"20","pieces":"9 + 6 + 5"}
{"kind":"advance"}',2,2,1798171682);
INSERT INTO "sessions" VALUES('pqa6mq95t5kz7nfh','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'cutting stock
stock 10 cost 6
stock 13 cost 8
stock 18 cost 10
piece 4 demand 25
piece 5 demand 14
piece 7 demand 31
','cutting stock
stock 10 cost 6
stock 13 cost 8
stock 18 cost 10
piece 4 demand 25
piece 5 demand 14
piece 7 demand 31
','column-generation','{}','{"kind":"add-pattern","stock":"18","pieces":"4 + 2*7"}
{"kind":"add-pattern","stock":"18","pieces":"2*4 + 2*5"}
{"kind":"advance"}',3,3,1798171682);
INSERT INTO "sessions" VALUES('fu8gc7kmrd6d9nvb','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'transportation
, B1, B2, B3, B4, supply
M1, 7, 4, 9, 5, 30
M2, 3, 8, 6, 10, 45
M3, 9, 5, 4, 7, 25
demand, 20, 25, 35, 20
','transportation
, B1, B2, B3, B4, supply
M1, 7, 4, 9, 5, 30
M2, 3, 8, 6, 10, 45
M3, 9, 5, 4, 7, 25
demand, 20, 25, 35, 20
','transportation','{"reduced-cost": "c-u-v", "start": "northwest"}','{"kind":"allocate","cell":"M1->B1"}
{"kind":"allocate","cell":"M1->B2"}
{"kind":"allocate","cell":"M2->B2"}
{"kind":"allocate","cell":"M2->B3"}
{"kind":"allocate","cell":"M3->B3"}
{"kind":"allocate","cell":"M3->B4"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"enter-cell","cell":"M2->B1"}
{"kind":"close-loop","cells":["M2->B1","M2->B2","M1->B2","M1->B1"]}
{"kind":"leave-cell","cell":"M2->B2"}
{"kind":"advance"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('65v88zxfs5zpfewy','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'transportation
, East, Centre, West, supply
North, 6, 4, -, 50
Harbour, 5, 9, 7, 40
South, 8, 6, 3, 35
demand, 45, 30, 40
','transportation
, East, Centre, West, supply
North, 6, 4, -, 50
Harbour, 5, 9, 7, 40
South, 8, 6, 3, 35
demand, 45, 30, 40
','transportation','{"reduced-cost": "c-u-v", "start": "vogel"}','{"kind":"allocate","cell":"Harbour->dummy"}
{"kind":"allocate","cell":"South->West"}
{"kind":"allocate","cell":"Harbour->West"}
{"kind":"allocate","cell":"North->Centre"}
{"kind":"allocate","cell":"Harbour->East"}
{"kind":"allocate","cell":"North->East"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"enter-cell","cell":"North->dummy"}
{"kind":"close-loop","cells":["North->dummy","North->East","Harbour->East","Harbour->dummy"]}
{"kind":"leave-cell","cell":"Harbour->dummy"}
{"kind":"advance"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('3zh2xab5fhfc2k3x','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'transportation
, D1, D2, D3, supply
S1, 6, 2, 7, 15
S2, 3, 8, 5, 25
S3, 4, 5, 9, 20
demand, 15, 25, 20
','transportation
, D1, D2, D3, supply
S1, 6, 2, 7, 15
S2, 3, 8, 5, 25
S3, 4, 5, 9, 20
demand, 15, 25, 20
','transportation','{"reduced-cost": "c-u-v", "start": "northwest"}','{"kind":"allocate","cell":"S1->D1"}
{"kind":"allocate","cell":"S2->D1"}
{"kind":"allocate","cell":"S2->D2"}
{"kind":"allocate","cell":"S3->D2"}
{"kind":"allocate","cell":"S3->D3"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"enter-cell","cell":"S1->D2"}
{"kind":"close-loop","cells":["S1->D2","S1->D1","S2->D1","S2->D2"]}
{"kind":"leave-cell","cell":"S1->D1"}
{"kind":"advance"}
{"kind":"advance"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('w7d6ydaw35zcswb8','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'transportation max
, D1, D2, D3, supply
S1, 12, 11, 6, 40
S2, 11, 4, 8, 30
demand, 35, 25, 20
','transportation max
, D1, D2, D3, supply
S1, 12, 11, 6, 40
S2, 11, 4, 8, 30
demand, 35, 25, 20
','transportation','{"reduced-cost": "c-u-v", "start": "least-cost"}','{"kind":"allocate","cell":"S1->D1"}
{"kind":"allocate","cell":"S1->D2"}
{"kind":"allocate","cell":"S2->D3"}
{"kind":"allocate","cell":"S2->D2"}
{"kind":"allocate","cell":"dummy->D2"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"enter-cell","cell":"S2->D1"}
{"kind":"close-loop","cells":["S2->D1","S2->D2","S1->D2","S1->D1"]}
{"kind":"leave-cell","cell":"S2->D2"}
{"kind":"advance"}
{"kind":"advance"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('7k5y8j9v2ryx4ryn','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'assignment
, Law, Novel, Manual, Letter
A, 9, 4, 8, 7
B, 7, 3, 9, 8
C, 6, 5, 4, 9
D, 10, 4, 7, 11
','assignment
, Law, Novel, Manual, Letter
A, 9, 4, 8, 7
B, 7, 3, 9, 8
C, 6, 5, 4, 9
D, 10, 4, 7, 11
','hungarian','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"cover","rows":["A","C"],"columns":["Novel"]}
{"kind":"advance"}
{"kind":"cover","rows":["A","B","C","D"],"columns":[]}
{"kind":"assign","cell":"A->Letter"}
{"kind":"assign","cell":"C->Manual"}
{"kind":"assign","cell":"B->Law"}
{"kind":"assign","cell":"D->Novel"}',9,9,1798171682);
INSERT INTO "sessions" VALUES('rybhhvcm2zx2e5au','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'assignment max
, North, East, South, West
A, 14, 9, 12, -
B, 15, 8, 10, 7
C, 13, 11, 12, 6
','assignment max
, North, East, South, West
A, 14, 9, 12, -
B, 15, 8, 10, 7
C, 13, 11, 12, 6
','hungarian','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"cover","rows":["dummy"],"columns":["North"]}
{"kind":"advance"}
{"kind":"cover","rows":["C","dummy"],"columns":["North"]}
{"kind":"advance"}
{"kind":"cover","rows":["dummy"],"columns":["North","South"]}
{"kind":"advance"}
{"kind":"cover","rows":["A","B","C","dummy"],"columns":[]}
{"kind":"assign","cell":"B->North"}
{"kind":"assign","cell":"A->South"}
{"kind":"assign","cell":"C->East"}',12,12,1798171682);
INSERT INTO "sessions" VALUES('6zyszwjzsjr9mydk','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
A -- B 4
A -- C 2
B -- C 1
B -- D 5
C -- E 9
C -- D 8
D -- E 2
D -- F 7
E -- F 3
from A
to F
','graph
nodes A, B, C, D, E, F
A -- B 4
A -- C 2
B -- C 1
B -- D 5
C -- E 9
C -- D 8
D -- E 2
D -- F 7
E -- F 3
from A
to F
','dijkstra','{"stop": "all"}','{"kind":"settle","node":"A"}
{"kind":"settle","node":"C"}
{"kind":"settle","node":"B"}
{"kind":"settle","node":"D"}
{"kind":"settle","node":"E"}
{"kind":"settle","node":"F"}',6,6,1798171682);
INSERT INTO "sessions" VALUES('pha4qtntva8vp3h2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
北京 -- 上海 11
北京 -- Seoul 9
Seoul -- 上海 8
Seoul -- 福岡 5
上海 -- 福岡 9
Seoul -- 東京 15
福岡 -- 大阪 5
大阪 -- 東京 4
from 北京
to 東京
','graph
nodes "北京", "上海", "Seoul", "福岡", "東京", "大阪"
"北京" -- "上海" 11
"北京" -- "Seoul" 9
"Seoul" -- "上海" 8
"Seoul" -- "福岡" 5
"上海" -- "福岡" 9
"Seoul" -- "東京" 15
"福岡" -- "大阪" 5
"大阪" -- "東京" 4
from "北京"
to "東京"
','dijkstra','{"stop": "all"}','{"kind":"settle","node":"\u5317\u4eac"}
{"kind":"settle","node":"Seoul"}
{"kind":"settle","node":"\u4e0a\u6d77"}
{"kind":"settle","node":"\u798f\u5ca1"}
{"kind":"settle","node":"\u5927\u962a"}
{"kind":"settle","node":"\u6771\u4eac"}',6,6,1798171683);
INSERT INTO "sessions" VALUES('mg7g6vyzt7dq8epu','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
S -> A 4
S -> B 6
B -> A -5
A -> C 3
B -> D 4
C -> D -2
C -> T 6
D -> T 3
from S
to T
','graph
nodes S, A, B, C, D, T
S -> A 4
S -> B 6
B -> A -5
A -> C 3
B -> D 4
C -> D -2
C -> T 6
D -> T 3
from S
to T
','bellman-ford','{"update": "previous"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',6,6,1798171683);
INSERT INTO "sessions" VALUES('vwa2bjuafft8fwa3','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
S -> A 2
A -> B 3
B -> C -6
C -> A 1
B -> T 4
from S
to T
','graph
nodes S, A, B, C, T
S -> A 2
A -> B 3
B -> C -6
C -> A 1
B -> T 4
from S
to T
','bellman-ford','{"update": "previous"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',5,5,1798171683);
INSERT INTO "sessions" VALUES('e438tgt6x982tw5t','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
,  A, B, C, D, E
A, 0, 2, 9, -, -
B, -, 0, 4, 8, -
C, -, -, 0, 1, 7
D, -, 3, -, 0, 2
E, 5, -, -, -, 0
from A
to E
','graph
nodes A, B, C, D, E
A -> B 2
A -> C 9
B -> C 4
B -> D 8
C -> D 1
C -> E 7
D -> B 3
D -> E 2
E -> A 5
from A
to E
','floyd','{"routes": "predecessor"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',5,5,1798171683);
INSERT INTO "sessions" VALUES('sfmy6b7v89uzj5cp','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
S -- A 3
S -- B 4
S -- C 2
A -- B 2
A -- D 6
B -- E 4
C -- F 3
B -- F 6
D -- E 3
D -- T 4
E -- T 5
from S
to T
estimate S 11, A 9, B 8, C 13, D 4, E 5, F 12, T 0
','graph
nodes S, A, B, C, D, E, F, T
S -- A 3
S -- B 4
S -- C 2
A -- B 2
A -- D 6
B -- E 4
C -- F 3
B -- F 6
D -- E 3
D -- T 4
E -- T 5
from S
to T
estimate S 11
estimate A 9
estimate B 8
estimate C 13
estimate D 4
estimate E 5
estimate F 12
estimate T 0
','a-star','{}','{"kind":"settle","node":"S"}
{"kind":"settle","node":"A"}
{"kind":"settle","node":"B"}
{"kind":"settle","node":"D"}
{"kind":"settle","node":"E"}
{"kind":"settle","node":"T"}',6,6,1798171683);
INSERT INTO "sessions" VALUES('xbd39zdp3rzgzk32','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
S -> A 2
S -> B 3
A -> T 7
B -> T 3
from S
to T
estimate S 5, A 4, B 8, T 0
','graph
nodes S, A, B, T
S -> A 2
S -> B 3
A -> T 7
B -> T 3
from S
to T
estimate S 5
estimate A 4
estimate B 8
estimate T 0
','a-star','{}','{"kind":"settle","node":"S"}
{"kind":"settle","node":"A"}
{"kind":"settle","node":"T"}',3,3,1798171683);
INSERT INTO "sessions" VALUES('uqnd28gmt7duscet','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
A -> B1 3
A -> B2 5
A -> B3 4
B1 -> C1 6
B1 -> C2 8
B2 -> C1 5
B2 -> C2 3
B2 -> C3 4
B3 -> C2 7
B3 -> C3 4
C1 -> D1 4
C2 -> D1 3
C2 -> D2 6
C3 -> D2 2
D1 -> E 4
D2 -> E 5
from A
to E
','graph
nodes A, B1, B2, B3, C1, C2, C3, D1, D2, E
A -> B1 3
A -> B2 5
A -> B3 4
B1 -> C1 6
B1 -> C2 8
B2 -> C1 5
B2 -> C2 3
B2 -> C3 4
B3 -> C2 7
B3 -> C3 4
C1 -> D1 4
C2 -> D1 3
C2 -> D2 6
C3 -> D2 2
D1 -> E 4
D2 -> E 5
from A
to E
','stage-path','{"direction": "backward"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171683);
INSERT INTO "sessions" VALUES('sefz4cpubb7uja2h','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
A -- B 3
A -- C 4
B -- C 2
B -- D 7
C -- D 6
C -- E 9
D -- E 5
D -- F 10
E -- F 8
E -- G 12
F -- G 11
','graph
nodes A, B, C, D, E, F, G
A -- B 3
A -- C 4
B -- C 2
B -- D 7
C -- D 6
C -- E 9
D -- E 5
D -- F 10
E -- F 8
E -- G 12
F -- G 11
','kruskal','{"clusters": 1}','{"kind":"add-edge","edge":3}
{"kind":"add-edge","edge":1}
{"kind":"add-edge","edge":7}
{"kind":"add-edge","edge":5}
{"kind":"add-edge","edge":9}
{"kind":"add-edge","edge":11}',6,6,1798171683);
INSERT INTO "sessions" VALUES('cb3saptkr5nkmxeb','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
A -- B 2
A -- C 3
B -- C 1
D -- E 2
D -- F 4
E -- F 3
G -- H 1
G -- I 2
H -- I 4
B -- D 9
C -- G 8
F -- H 11
','graph
nodes A, B, C, D, E, F, G, H, I
A -- B 2
A -- C 3
B -- C 1
D -- E 2
D -- F 4
E -- F 3
G -- H 1
G -- I 2
H -- I 4
B -- D 9
C -- G 8
F -- H 11
','kruskal','{"clusters": 3}','{"kind":"add-edge","edge":3}
{"kind":"add-edge","edge":7}
{"kind":"add-edge","edge":1}
{"kind":"add-edge","edge":4}
{"kind":"add-edge","edge":8}
{"kind":"add-edge","edge":6}
{"kind":"add-edge","edge":11}
{"kind":"add-edge","edge":10}
{"kind":"remove-edge","edge":10}
{"kind":"remove-edge","edge":11}',10,10,1798171683);
INSERT INTO "sessions" VALUES('hbbbfc682eqdybbv','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
Gate -- Lake 6
Gate -- Grove 3
Lake -- Grove 4
Lake -- Falls 5
Grove -- Camp 8
Grove -- Falls 9
Falls -- Camp 2
Falls -- Peak 7
Camp -- Peak 10
from Gate
','graph
nodes "Gate", "Lake", "Grove", "Falls", "Camp", "Peak"
"Gate" -- "Lake" 6
"Gate" -- "Grove" 3
"Lake" -- "Grove" 4
"Lake" -- "Falls" 5
"Grove" -- "Camp" 8
"Grove" -- "Falls" 9
"Falls" -- "Camp" 2
"Falls" -- "Peak" 7
"Camp" -- "Peak" 10
from "Gate"
','prim','{"clusters": 1}','{"kind":"add-edge","edge":2}
{"kind":"add-edge","edge":3}
{"kind":"add-edge","edge":4}
{"kind":"add-edge","edge":7}
{"kind":"add-edge","edge":8}',5,5,1798171683);
INSERT INTO "sessions" VALUES('2h8844pp86p2d23d','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
1 -- 2 4
1 -- 3 8
2 -- 3 5
2 -- 4 6
3 -- 4 3
3 -- 5 9
4 -- 5 7
5 -- 6 11
','graph
nodes 1, 2, 3, 4, 5, 6
1 -- 2 4
1 -- 3 8
2 -- 3 5
2 -- 4 6
3 -- 4 3
3 -- 5 9
4 -- 5 7
5 -- 6 11
','reverse-delete','{"clusters": 1}','{"kind":"remove-edge","edge":6}
{"kind":"remove-edge","edge":2}
{"kind":"remove-edge","edge":4}',3,3,1798171683);
INSERT INTO "sessions" VALUES('kwcnuazsghy8rw2h','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'graph
v1 -> v2 3
v1 -> v3 5
v2 -> v3 1
v3 -> v2 2
v2 -> v4 6
v3 -> v4 4
','graph
nodes v1, v2, v3, v4
v1 -> v2 3
v1 -> v3 5
v2 -> v3 1
v3 -> v2 2
v2 -> v4 6
v3 -> v4 4
','graph-matrices','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',3,3,1798171683);
INSERT INTO "sessions" VALUES('7s94b7nhmutjj5b5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
s -> a capacity 9
s -> b capacity 7
a -> b capacity 3
a -> c capacity 5
b -> c capacity 2
b -> d capacity 6
c -> t capacity 9
d -> c capacity 3
d -> t capacity 5
source s
sink t
','network
s -> a capacity 9
s -> b capacity 7
a -> b capacity 3
a -> c capacity 5
b -> c capacity 2
b -> d capacity 6
c -> t capacity 9
d -> c capacity 3
d -> t capacity 5
source s
sink t
','max-flow','{}','{"kind":"augment","arcs":["+s->a","+a->c","+c->t"]}
{"kind":"augment","arcs":["+s->b","+b->c","+c->t"]}
{"kind":"augment","arcs":["+s->b","+b->d","+d->t"]}
{"kind":"augment","arcs":["+s->a","+a->b","+b->d","+d->c","+c->t"]}
{"kind":"cut","nodes":["s","a","b"]}',5,5,1798171683);
INSERT INTO "sessions" VALUES('ej3wrjdbsbjfvjrb','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
s -> a capacity 4
s -> b capacity 5
a -> c capacity 4
a -> d capacity 3
b -> c capacity 6
c -> t capacity 4
d -> t capacity 5
source s
sink t
','network
s -> a capacity 4
s -> b capacity 5
a -> c capacity 4
a -> d capacity 3
b -> c capacity 6
c -> t capacity 4
d -> t capacity 5
source s
sink t
','max-flow','{}','{"kind":"augment","arcs":["+s->a","+a->c","+c->t"]}
{"kind":"augment","arcs":["+s->b","+b->c","-a->c","+a->d","+d->t"]}
{"kind":"cut","nodes":["s","a","b","c"]}',3,3,1798171683);
INSERT INTO "sessions" VALUES('qffjseht4fv5aduv','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
W1 -> P capacity 8
W2 -> P capacity 2
W2 -> Q capacity 7
P -> Q capacity 3
P -> A capacity 6
Q -> A capacity 2
Q -> B capacity 5
source W1, W2
sink A, B
','network
W1 -> P capacity 8
W2 -> P capacity 2
W2 -> Q capacity 7
P -> Q capacity 3
P -> A capacity 6
Q -> A capacity 2
Q -> B capacity 5
source W1
source W2
sink A
sink B
','max-flow','{}','{"kind":"augment","arcs":["+S*->W1","+W1->P","+P->A","+A->T*"]}
{"kind":"augment","arcs":["+S*->W2","+W2->Q","+Q->A","+A->T*"]}
{"kind":"augment","arcs":["+S*->W2","+W2->Q","+Q->B","+B->T*"]}
{"kind":"cut","nodes":["S*","W1","P","W2","Q"]}',4,4,1798171683);
INSERT INTO "sessions" VALUES('54u2eqra79hydqy6','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
F1 -> A capacity 3 cost 7
F1 -> D capacity 6 cost 2
F2 -> D capacity 4 cost 3
F2 -> B cost 9
D -> A capacity 4 cost 3
D -> B capacity 4 cost 2
supply F1 6
supply F2 5
demand A 5
demand B 6
','network
F1 -> A capacity 3 cost 7
F1 -> D capacity 6 cost 2
F2 -> D capacity 4 cost 3
F2 -> B cost 9
D -> A capacity 4 cost 3
D -> B capacity 4 cost 2
supply F1 6
supply F2 5
demand A 5
demand B 6
','min-cost-flow','{"algorithm": "shortest-path"}','{"kind":"augment","arcs":["+F1->D","+D->B"]}
{"kind":"augment","arcs":["+F1->D","+D->A"]}
{"kind":"augment","arcs":["+F2->D","+D->A"]}
{"kind":"augment","arcs":["+F2->D","-F1->D","+F1->A"]}
{"kind":"augment","arcs":["+F2->B"]}',5,5,1798171683);
INSERT INTO "sessions" VALUES('ramfdgbdfrmffgth','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
1 -> 2 capacity 6 cost 2
1 -> 3 capacity 7 cost 6
2 -> 3 capacity 3 cost 1
2 -> 4 capacity 5 cost 8
3 -> 4 capacity 7 cost 2
supply 1 8
demand 4 8
','network
1 -> 2 capacity 6 cost 2
1 -> 3 capacity 7 cost 6
2 -> 3 capacity 3 cost 1
2 -> 4 capacity 5 cost 8
3 -> 4 capacity 7 cost 2
supply 1 8
demand 4 8
','min-cost-flow','{"algorithm": "network-simplex"}','{"kind":"advance"}
{"kind":"enter-arc","arc":"2->3"}
{"kind":"leave-arc","arc":"1->2"}
{"kind":"advance"}
{"kind":"enter-arc","arc":"2->4"}
{"kind":"leave-arc","arc":"2->3"}
{"kind":"advance"}
{"kind":"enter-arc","arc":"1->2"}
{"kind":"leave-arc","arc":"3->4"}
{"kind":"advance"}',10,10,1798171684);
INSERT INTO "sessions" VALUES('7npwqz7v43vx3nrv','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
a -> b capacity 8 cost 1 lower 2
b -> c capacity 5 cost -6
b -> d capacity 4 cost 2
c -> d capacity 6 cost 1
d -> a capacity 7 cost 2 lower 3
','network
a -> b capacity 8 cost 1 lower 2
b -> c capacity 5 cost -6
b -> d capacity 4 cost 2
c -> d capacity 6 cost 1
d -> a capacity 7 cost 2 lower 3
','min-cost-flow','{"algorithm": "cycle-canceling"}','{"kind":"augment","arcs":["+b->d"]}
{"kind":"augment","arcs":["+a->b","+b->d"]}
{"kind":"augment","arcs":["+b->c","+c->d","-b->d"]}
{"kind":"augment","arcs":["+a->b","+b->c","+c->d","+d->a"]}',4,4,1798171684);
INSERT INTO "sessions" VALUES('2aq9nmp6cb66qqmm','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'network
s -> a capacity 6 cost 1
s -> b capacity 2 cost 3
a -> b capacity 1 cost 1
a -> t capacity 3 cost 4
b -> t capacity 6 cost 2
supply s 7
demand t 7
','network
s -> a capacity 6 cost 1
s -> b capacity 2 cost 3
a -> b capacity 1 cost 1
a -> t capacity 3 cost 4
b -> t capacity 6 cost 2
supply s 7
demand t 7
','min-cost-flow','{"algorithm": "shortest-path"}','{"kind":"augment","arcs":["+s->a","+a->b","+b->t"]}
{"kind":"augment","arcs":["+s->a","+a->t"]}
{"kind":"augment","arcs":["+s->b","+b->t"]}',3,3,1798171684);
INSERT INTO "sessions" VALUES('47325e4qmvqer6sj','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'knapsack
capacity 8
item, weight, value
crate, 3, 40
barrel, 4, 52
sack, 2, 24
','knapsack
capacity 8
item, weight, value
crate, 3, 40
barrel, 4, 52
sack, 2, 24
','knapsack','{"recursion": "backward"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"decide","decision":"0"}
{"kind":"decide","decision":"2"}
{"kind":"decide","decision":"0"}',7,7,1798171684);
INSERT INTO "sessions" VALUES('jhun5heszkgy4dw8','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'knapsack 0-1
capacity 9
item, weight, value
tent, 5, 11
stove, 3, 7
camera, 2, 5
food, 4, 10
','knapsack
capacity 9
item, weight, value, limit
tent, 5, 11, 1
stove, 3, 7, 1
camera, 2, 5, 1
food, 4, 10, 1
','knapsack','{"recursion": "forward"}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"decide","decision":"1"}
{"kind":"decide","decision":"1"}
{"kind":"decide","decision":"1"}
{"kind":"decide","decision":"0"}',9,9,1798171684);
INSERT INTO "sessions" VALUES('ess65wf4437n2jma','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'replacement
price 60
years 4
age 2
age, revenue, cost, salvage
0, 40, 2, -
1, 38, 4, 42
2, 35, 7, 32
3, 31, 10, 22
4, 26, 14, 12
','replacement
price 60
years 4
age 2
age, revenue, cost, salvage
0, 40, 2, -
1, 38, 4, 42
2, 35, 7, 32
3, 31, 10, 22
4, 26, 14, 12
','replacement','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"decide","decision":"replace"}
{"kind":"decide","decision":"keep"}
{"kind":"decide","decision":"replace"}
{"kind":"decide","decision":"keep"}',9,9,1798171684);
INSERT INTO "sessions" VALUES('7tg7m9wemzk5tuee','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'replacement
price 20, 21, 23, 26
years 4
age none
age, cost, salvage
0, 3, -
1, 5, 12
2, 9, 8
3, 14, 4
','replacement
price 20, 21, 23, 26
years 4
age none
age, cost, salvage
0, 3, -
1, 5, 12
2, 9, 8
3, 14, 4
','replacement','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"decide","decision":"replace"}
{"kind":"decide","decision":"keep"}
{"kind":"decide","decision":"replace"}
{"kind":"decide","decision":"keep"}',9,9,1798171684);
INSERT INTO "sessions" VALUES('3cyw6fqqmf34bpxr','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'solve x^2 = 2
start x = 1
','solve x^2 = 2
start x = 1
','newton-root','{"max-iterations": 1000, "start": "", "tolerance": 1e-10}','{"kind":"iterate","point":[1.5]}
{"kind":"iterate","point":[1.4166666666666667]}
{"kind":"iterate","point":[1.4142156862745099]}
{"kind":"iterate","point":[1.4142135623746899]}',4,4,1798171684);
INSERT INTO "sessions" VALUES('mau8jxzr54hzvyg2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'solve x^2 + y^2 = 4
exp(x) + y = 1
start x = -1, y = 2
','solve x^2 + y^2 = 4
solve exp(x) + y = 1
start x = -1, y = 2
','newton-root','{"max-iterations": 1000, "start": "", "tolerance": 1e-10}','{"kind":"iterate","point":[-2.2880584423829147,1.1059707788085427]}
{"kind":"iterate","point":[-1.8715328841312062,0.8562746883381637]}
{"kind":"iterate","point":[-1.817013352168364,0.8377225315863692]}
{"kind":"iterate","point":[-1.816264225190177,0.8373678709323251]}
{"kind":"iterate","point":[-1.8162640688251572,0.8373677998912508]}',5,5,1798171684);
INSERT INTO "sessions" VALUES('5sq6yyakye5udq97','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'solve x^3 - 2x + 2 = 0
start x = 0
','solve x^3 - 2*x + 2 = 0
start x = 0
','newton-root','{"max-iterations": 8, "start": "", "tolerance": 1e-10}','{"kind":"iterate","point":[1.0]}
{"kind":"iterate","point":[0.0]}
{"kind":"iterate","point":[1.0]}
{"kind":"iterate","point":[0.0]}
{"kind":"iterate","point":[1.0]}
{"kind":"iterate","point":[0.0]}
{"kind":"iterate","point":[1.0]}
{"kind":"iterate","point":[0.0]}',8,8,1798171684);
INSERT INTO "sessions" VALUES('6hj5x5tbdgt7yj5n','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min 100(x2 - x1^2)^2 + (1 - x1)^2
start x1 = -1.2, x2 = 1
','min f = 100*(x2 - x1^2)^2 + (1 - x1)^2
start x1 = -1.2, x2 = 1
','bfgs','{"c1": 0.0001, "c2": 0.9, "line-search": "strong-wolfe", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[-0.9088968127794159,1.118817627436973]}
{"kind":"iterate","point":[-0.4887764829211295,0.18144781457729442]}
{"kind":"iterate","point":[-0.5458601897188454,0.2948356322809034]}
{"kind":"iterate","point":[-0.5251929003093473,0.26168233970316046]}
{"kind":"iterate","point":[-0.4852625613017775,0.20704089293198197]}
{"kind":"iterate","point":[-0.444405664411634,0.16187780874676855]}
{"kind":"iterate","point":[-0.3447570980293983,0.07293733316848135]}
{"kind":"iterate","point":[-0.2730482227511143,0.039946066451021445]}
{"kind":"iterate","point":[-0.17332336549628977,0.020683559042172214]}
{"kind":"iterate","point":[-0.12268295942769739,-0.003609564310094314]}
{"kind":"iterate","point":[-0.014754494842124627,-0.031489416386377256]}
{"kind":"iterate","point":[0.07870935110748167,-0.021588988620516107]}',12,12,1798171684);
INSERT INTO "sessions" VALUES('xrbw4fr4wxacu472','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min 2x1^2 + x2^2 - 4x1 + 2
start x1 = 2, x2 = 1
','min f = 2*x1^2 + x2^2 - 4*x1 + 2
start x1 = 2, x2 = 1
','dfp','{"c1": 0.0001, "c2": 0.9, "line-search": "exact", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[0.8888888888888888,0.4444444444444444]}
{"kind":"iterate","point":[1.0,0.0]}',2,2,1798171685);
INSERT INTO "sessions" VALUES('y6gzhesffkqnh6aj','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min 2x1^2 + x2^2 - 2 x1 x2 - 2x2
start x1 = 3, x2 = 0
','min f = 2*x1^2 + x2^2 - 2*x1*x2 - 2*x2
start x1 = 3, x2 = 0
','sr1','{"c1": 0.0001, "c2": 0.9, "line-search": "exact", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[0.7058823529411765,1.5294117647058822]}
{"kind":"iterate","point":[1.0,2.0]}',2,2,1798171685);
INSERT INTO "sessions" VALUES('fmqjkehe6jdsxac2','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^2 + 5x2^2
start x1 = 5, x2 = 1
','min f = x1^2 + 5*x2^2
start x1 = 5, x2 = 1
','steepest-descent','{"c1": 0.0001, "c2": 0.9, "line-search": "exact", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[3.3333333333333335,-0.6666666666666666]}
{"kind":"iterate","point":[2.2222222222222223,0.4444444444444444]}
{"kind":"iterate","point":[1.4814814814814814,-0.2962962962962963]}
{"kind":"iterate","point":[0.9876543209876543,0.19753086419753085]}
{"kind":"iterate","point":[0.6584362139917695,-0.13168724279835392]}
{"kind":"iterate","point":[0.438957475994513,0.0877914951989026]}
{"kind":"iterate","point":[0.2926383173296754,-0.05852766346593507]}
{"kind":"iterate","point":[0.1950922115531169,0.03901844231062338]}
{"kind":"iterate","point":[0.1300614743687446,-0.026012294873748933]}
{"kind":"iterate","point":[0.08670764957916308,0.017341529915832606]}
{"kind":"iterate","point":[0.05780509971944204,-0.011561019943888414]}
{"kind":"iterate","point":[0.0385367331462947,0.007707346629258937]}',12,12,1798171685);
INSERT INTO "sessions" VALUES('ynmm9wxra9qh7fyk','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^3 + x2^3 - 3 x1 x2
start x1 = 2, x2 = 2
','min f = x1^3 + x2^3 - 3*x1*x2
start x1 = 2, x2 = 2
','newton','{"max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[1.3333333333333333,1.3333333333333333]}
{"kind":"iterate","point":[1.0666666666666667,1.0666666666666667]}
{"kind":"iterate","point":[1.003921568627451,1.003921568627451]}
{"kind":"iterate","point":[1.0000152590218967,1.0000152590218967]}
{"kind":"iterate","point":[1.0000000002328306,1.0000000002328306]}',5,5,1798171685);
INSERT INTO "sessions" VALUES('7pv8r56reepa88mh','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^4 - 2x1^2 + x2^2
start x1 = 1/3, x2 = 1
','min f = x1^4 - 2*x1^2 + x2^2
start x1 = 1/3, x2 = 1
','newton','{"max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[-0.1111111111111111,0.0]}
{"kind":"iterate","point":[0.002849002849002849,0.0]}
{"kind":"iterate","point":[-4.625079707502172e-08,0.0]}',3,3,1798171685);
INSERT INTO "sessions" VALUES('9mmmum7bhrbjfy7m','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min sqrt(1 + x1^2) + sqrt(1 + x2^2)
start x1 = 2, x2 = 1.5
','min f = sqrt(1 + x1^2) + sqrt(1 + x2^2)
start x1 = 2, x2 = 1.5
','damped-newton','{"c1": 0.0001, "c2": 0.9, "line-search": "armijo", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[-0.5,0.28125]}
{"kind":"iterate","point":[0.125,-0.022247314453125]}
{"kind":"iterate","point":[-0.001953125,1.1011152565743032e-05]}
{"kind":"iterate","point":[7.450580596923828e-09,-1.33505267388076e-15]}',4,4,1798171685);
INSERT INTO "sessions" VALUES('4dp2xq9cx84e99t5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min (x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2
start x1 = 0, x2 = 0
','min f = (x1^2 + x2 - 11)^2 + (x1 + x2^2 - 7)^2
start x1 = 0, x2 = 0
','goldstein-price','{"c1": 0.0001, "c2": 0.9, "eta": 0.001, "line-search": "goldstein", "max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[2.40625,3.78125]}
{"kind":"iterate","point":[2.8536016392422745,2.7826040752500805]}
{"kind":"iterate","point":[2.9386700008924587,2.248963592830608]}
{"kind":"iterate","point":[2.9918614901765106,2.0371671357047347]}
{"kind":"iterate","point":[2.999769675837185,2.001037797871677]}
{"kind":"iterate","point":[2.9999998138706814,2.000000843806681]}
{"kind":"iterate","point":[2.9999999999998765,2.0000000000005587]}',7,7,1798171685);
INSERT INTO "sessions" VALUES('tsu9ykfedj2c3hf9','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^4 - 2x1^2 + x2^2
start x1 = 1/3, x2 = 1
','min f = x1^4 - 2*x1^2 + x2^2
start x1 = 1/3, x2 = 1
','levenberg-marquardt','{"c1": 0.0001, "c2": 0.9, "line-search": "wolfe", "max-iterations": 1000, "shift": 1.0, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[1.2222222222222223,0.6666666666666666]}
{"kind":"iterate","point":[1.0488573680063042,0.0]}
{"kind":"iterate","point":[1.003214519538321,0.0]}
{"kind":"iterate","point":[1.000015384321799,0.0]}
{"kind":"iterate","point":[1.0000000003550031,0.0]}',5,5,1798171685);
INSERT INTO "sessions" VALUES('syd7u78dype8fuu5','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^2 + 2x2^2 - 4x1 - 2 x1 x2
start x1 = 1, x2 = 1
','min f = x1^2 + 2*x2^2 - 4*x1 - 2*x1*x2
start x1 = 1, x2 = 1
','conjugate-gradient','{"beta": "fr", "c1": 0.0001, "c2": 0.1, "line-search": "exact", "max-iterations": 1000, "restart": "every-n", "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[2.0,0.5]}
{"kind":"iterate","point":[4.0,2.0]}',2,2,1798171685);
INSERT INTO "sessions" VALUES('wbyyr7p5pswpdb4j','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min 10(x2 - x1^2)^2 + (1 - x1)^2
start x1 = -1, x2 = -1
','min f = 10*(x2 - x1^2)^2 + (1 - x1)^2
start x1 = -1, x2 = -1
','dogleg','{"max-iterations": 1000, "radius": 1.0, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[-0.6909776332208216,-0.04894522932157319]}
{"kind":"iterate","point":[-0.5442920532311168,0.2747371798336287]}
{"kind":"iterate","point":[-0.5442920532311168,0.2747371798336287]}
{"kind":"iterate","point":[-0.22637073896843274,0.04024831145277902]}
{"kind":"iterate","point":[-0.22637073896843274,0.04024831145277902]}
{"kind":"iterate","point":[-0.029578335074268325,0.05720406663551854]}
{"kind":"iterate","point":[0.31430323428091744,-0.13722961798434968]}
{"kind":"iterate","point":[0.28267320626600495,-0.04367092894992014]}
{"kind":"iterate","point":[0.37337281160356683,0.13179510609923537]}
{"kind":"iterate","point":[0.7047145769456578,0.3469035113209529]}
{"kind":"iterate","point":[0.778639751879947,0.6008149317186002]}
{"kind":"iterate","point":[0.978189487340897,0.9170345762217116]}',12,12,1798171685);
INSERT INTO "sessions" VALUES('28kxjd59jjm4b45s','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min (x1 - 2)^2 + (x2 - 5)^2
s.t.
-x1 + x2 <= 2
x1 + x2 <= 8
x1 <= 5
x1, x2 >= 0
start x1 = 5, x2 = 0
','min f = (x1 - 2)^2 + (x2 - 5)^2
s.t.
-x1 + x2 <= 2
x1 + x2 <= 8
x1 <= 5
x1 >= 0
x2 >= 0
start x1 = 5, x2 = 0
','active-set','{"start": ""}','{"kind":"drop-constraint","constraint":"c5"}
{"kind":"add-constraint","constraint":"c2"}
{"kind":"drop-constraint","constraint":"c3"}
{"kind":"add-constraint","constraint":"c1"}
{"kind":"drop-constraint","constraint":"c2"}
{"kind":"advance"}',6,6,1798171685);
INSERT INTO "sessions" VALUES('nyay7f85jxhb7xy8','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min risk = 4x1^2 + 2x2^2 + x3^2 + 2 x1 x2
s.t.
budget: x1 + x2 + x3 = 1
yield: 12x1 + 8x2 + 4x3 >= 9
x1, x2, x3 >= 0
start x1 = 1, x2 = 0, x3 = 0
','min "risk" = 4*x1^2 + 2*x2^2 + x3^2 + 2*x1*x2
s.t.
"budget": x1 + x2 + x3 = 1
"yield": 12*x1 + 8*x2 + 4*x3 >= 9
x1 >= 0
x2 >= 0
x3 >= 0
start x1 = 1, x2 = 0, x3 = 0
','active-set','{"start": ""}','{"kind":"drop-constraint","constraint":"c5"}
{"kind":"add-constraint","constraint":"yield"}
{"kind":"drop-constraint","constraint":"c4"}
{"kind":"advance"}',4,4,1798171686);
INSERT INTO "sessions" VALUES('phpgft5tpjs9czcy','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^2 + x2^2 + x3^2
s.t.
x1 + 2x2 - x3 = 4
x1 - x2 + x3 = -2
','min f = x1^2 + x2^2 + x3^2
s.t.
x1 + 2*x2 - x3 = 4
x1 - x2 + x3 = -2
','qp-elimination','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171686);
INSERT INTO "sessions" VALUES('ur26qhnry3k69h8u','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min 2x1^2 + x2^2 + x3^2 + x1 x2 - 4x3
s.t.
x1 + x2 + x3 = 4
2x1 - x2 + x3 = 2
','min f = 2*x1^2 + x2^2 + x3^2 + x1*x2 - 4*x3
s.t.
x1 + x2 + x3 = 4
2*x1 - x2 + x3 = 2
','qp-null-space','{}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',4,4,1798171686);
INSERT INTO "sessions" VALUES('wzpkyj9qpvdsztzt','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^2 + 2x2^2
s.t.
x1 + x2 = 3
','min f = x1^2 + 2*x2^2
s.t.
x1 + x2 = 3
','qp-lagrange','{}','{"kind":"advance"}
{"kind":"advance"}',2,2,1798171686);
INSERT INTO "sessions" VALUES('whd5hfgmwphyk8z9','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min (x1 - 3)^2 + (x2 - 1)^2
s.t.
x1^2 + x2^2 <= 6
x2 >= x1^2
start x1 = -2, x2 = 3
','min f = (x1 - 3)^2 + (x2 - 1)^2
s.t.
x1^2 + x2^2 <= 6
x2 >= x1^2
start x1 = -2, x2 = 3
','sqp','{"max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[3.0,1.0]}
{"kind":"iterate","point":[1.659536541889483,0.9572192513368984]}
{"kind":"iterate","point":[1.421284566024315,1.9632858136152693]}
{"kind":"iterate","point":[1.2679688589137241,1.5842393211281507]}
{"kind":"iterate","point":[1.290007656469836,1.663634045153079]}
{"kind":"iterate","point":[1.2896200244675506,1.6631196572491174]}
{"kind":"iterate","point":[1.2896239881735518,1.6631300308569459]}',7,7,1798171686);
INSERT INTO "sessions" VALUES('r4vrrgakg7jjkrkb','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min (x1 - 2)^2 + (x2 - 1)^2
s.t.
x1^2 - x2 <= 0
x1 + x2 <= 2
start x1 = 0, x2 = 1
','min f = (x1 - 2)^2 + (x2 - 1)^2
s.t.
x1^2 - x2 <= 0
x1 + x2 <= 2
start x1 = 0, x2 = 1
','kkt','{"point": "", "tolerance": 0.0001}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',5,5,1798171687);
INSERT INTO "sessions" VALUES('pts6rryyw7j4xmvg','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max area = 4 x y
s.t.
x^2 + 4y^2 = 4
start x = 2, y = 0
','max "area" = 4*x*y
s.t.
x^2 + 4*y^2 = 4
start x = 2, y = 0
','kkt','{"point": "", "tolerance": 0.0001}','{"kind":"advance"}
{"kind":"advance"}',2,2,1798171687);
INSERT INTO "sessions" VALUES('27dct49zzn6jqb2v','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min -x1
s.t.
x2 <= (1 - x1)^3
x2 >= 0
start x1 = 0, x2 = 0
','min f = -x1
s.t.
x2 <= (1 - x1)^3
x2 >= 0
start x1 = 0, x2 = 0
','kkt','{"point": "", "tolerance": 0.0001}','{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}
{"kind":"advance"}',5,5,1798171687);
INSERT INTO "sessions" VALUES('6uezw574j7tdvrhw','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1 + x2
s.t.
x1^2 + x2^2 = 2
start x1 = -2, x2 = 0
','min f = x1 + x2
s.t.
x1^2 + x2^2 = 2
start x1 = -2, x2 = 0
','lagrange-newton','{"max-iterations": 1000, "start": "", "tolerance": 1e-06}','{"kind":"iterate","point":[-1.5,-2.0]}
{"kind":"iterate","point":[-1.246,-1.128]}
{"kind":"iterate","point":[-1.0030832197170307,-1.0306811243196627]}
{"kind":"iterate","point":[-1.000906127961318,-0.9995794014986648]}
{"kind":"iterate","point":[-0.9999995828670047,-1.0000009168821011]}',5,5,1798171687);
INSERT INTO "sessions" VALUES('2xxe7cvcs6ubr2na','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min x1^2 + x2^2
s.t.
x1 + x2 >= 2
start x1 = -1, x2 = 1
','min f = x1^2 + x2^2
s.t.
x1 + x2 >= 2
start x1 = -1, x2 = 1
','penalty','{"factor": 10.0, "max-iterations": 1000, "start": "", "tolerance": 1e-06, "weight": 1.0}','{"kind":"iterate","point":[0.5,0.5]}
{"kind":"iterate","point":[0.9090909090909091,0.9090909090909091]}
{"kind":"iterate","point":[0.9900990099009901,0.9900990099009901]}
{"kind":"iterate","point":[0.999000999000999,0.999000999000999]}
{"kind":"iterate","point":[0.9999000099990002,0.9999000099990002]}
{"kind":"iterate","point":[0.999990000099999,0.999990000099999]}
{"kind":"iterate","point":[0.999999000001,0.999999000001]}
{"kind":"iterate","point":[0.99999990000001,0.99999990000001]}',8,8,1798171688);
INSERT INTO "sessions" VALUES('pkdgt45g8x64vrud','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min tin = 2 pi r^2 + 2 pi r h
s.t.
volume: pi r^2 h = 16 pi
start h = 2, r = 3
','min "tin" = 2*pi*r^2 + 2*pi*r*h
s.t.
"volume": pi*r^2*h = 16*pi
start h = 2, r = 3
','augmented-lagrangian','{"factor": 10.0, "max-iterations": 1000, "start": "", "tolerance": 1e-06, "weight": 10.0}','{"kind":"iterate","point":[4.000247723280327,2.000123861640164]}
{"kind":"iterate","point":[3.9999998356245587,1.9999999178122796]}
{"kind":"iterate","point":[4.000000000109076,2.0000000000545386]}',3,3,1798171688);
INSERT INTO "sessions" VALUES('8qymw69v583hg2e3','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min (x1 - 2)^2 + (x2 - 1)^2
s.t.
x1^2 - x2 <= 0
x1 + x2 <= 2
start x1 = -1, x2 = 2
','min f = (x1 - 2)^2 + (x2 - 1)^2
s.t.
x1^2 - x2 <= 0
x1 + x2 <= 2
start x1 = -1, x2 = 2
','barrier','{"barrier": "log", "factor": 4.0, "max-iterations": 1000, "start": "", "tolerance": 1e-06, "weight": 10.0}','{"kind":"iterate","point":[-0.24395191933049937,1.1355637757519703]}
{"kind":"iterate","point":[0.160665401582416,0.9492569955714126]}
{"kind":"iterate","point":[0.6157597270619679,0.9156346167787734]}
{"kind":"iterate","point":[0.8696227549553092,0.9536576373963781]}
{"kind":"iterate","point":[0.9630518084934179,0.9834753915484499]}
{"kind":"iterate","point":[0.9903798852625633,0.995335043989334]}
{"kind":"iterate","point":[0.9975679415721556,0.9987934944378917]}
{"kind":"iterate","point":[0.9993902368594686,0.9996957212236696]}
{"kind":"iterate","point":[0.9998474489520437,0.9999237622707812]}
{"kind":"iterate","point":[0.9999618553310502,0.9999809300295824]}
{"kind":"iterate","point":[0.9999904634008339,0.9999952318482]}
{"kind":"iterate","point":[0.999997615823209,0.9999988079208414]}',12,12,1798171688);
INSERT INTO "sessions" VALUES('g32x3wfm4ej4t9qm','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max 2x1 + x2
s.t.
x1^2 + x2^2 <= 5
x1 - x2 <= 0.5
start x1 = -2, x2 = 2
','max f = 2*x1 + x2
s.t.
x1^2 + x2^2 <= 5
x1 - x2 <= 0.5
start x1 = -2, x2 = 2
','interior-point','{"fraction": 0.995, "max-iterations": 1000, "start": "", "tolerance": 1e-06, "weight": 1.0}','{"kind":"iterate","point":[1.24,3.26]}
{"kind":"iterate","point":[1.8536579796960697,2.6199579796960695]}
{"kind":"iterate","point":[1.672772455510369,1.7732806828516785]}
{"kind":"iterate","point":[1.6996498518756338,1.4554271317314211]}
{"kind":"iterate","point":[1.775215077608421,1.359473366566885]}
{"kind":"iterate","point":[1.8061755115612708,1.318676373626363]}
{"kind":"iterate","point":[1.8111046921946645,1.3114638037204933]}
{"kind":"iterate","point":[1.8112487489833018,1.3112505445409308]}',8,8,1798171688);
INSERT INTO "sessions" VALUES('swnxxnzb6k2pa9rv','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min -(x1 - 2)^2 - (x2 - 2)^2
s.t.
x1 + x2 <= 8
-x1 + 2x2 <= 7
2x1 - x2 <= 10
x1 + 2x2 >= 3
x1, x2 >= 0
','min f = -(x1 - 2)^2 - (x2 - 2)^2
s.t.
x1 + x2 <= 8
-x1 + 2*x2 <= 7
2*x1 - x2 <= 10
x1 + 2*x2 >= 3
x1 >= 0
x2 >= 0
','concave-branch-and-bound','{"max-iterations": 200, "tolerance": 1e-06}','{"kind":"split-rectangle","rectangle":0,"variable":"x2"}
{"kind":"split-rectangle","rectangle":2,"variable":"x1"}
{"kind":"split-rectangle","rectangle":1,"variable":"x1"}',3,3,1798171688);
INSERT INTO "sessions" VALUES('wwk8crnjczcnmtws','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'min cost = 20 sqrt(x1) + 14 sqrt(x2) + x2 + 25 sqrt(x3)
s.t.
demand: x1 + x2 + x3 >= 100
0 <= x1 <= 64
0 <= x2 <= 49
0 <= x3 <= 81
','min "cost" = 20*sqrt(x1) + 14*sqrt(x2) + x2 + 25*sqrt(x3)
s.t.
"demand": x1 + x2 + x3 >= 100
x1 >= 0
x1 <= 64
x2 >= 0
x2 <= 49
x3 >= 0
x3 <= 81
','concave-branch-and-bound','{"max-iterations": 200, "tolerance": 1e-06}','{"kind":"split-rectangle","rectangle":0,"variable":"x3"}
{"kind":"split-rectangle","rectangle":1,"variable":"x2"}
{"kind":"split-rectangle","rectangle":2,"variable":"x1"}
{"kind":"split-rectangle","rectangle":4,"variable":"x1"}',4,4,1798171689);
INSERT INTO "sessions" VALUES('mnh4yhn242fq4bet','e4a00e4f2f04554c5dd7e1e241458a706bbdd325db6473682752dea7ccb7cfa5',1,'max 3x1 + 2x2
x1 + x2 <= 4
2x1 + 3x2 <= 12','max z = 3x1 + 2x2
s.t.
x1 + x2 <= 4
2x1 + 3x2 <= 12
x1, x2 >= 0
','simplex','{"first-basis": "artificial", "rule": "dantzig"}','{"kind":"pivot","entering":"x1","leaving":"s2"}
{"kind":"restore"}',1,3,1798171689);
CREATE TABLE votes (
	lecture_id TEXT NOT NULL, 
	poll BIGINT NOT NULL, 
	voter TEXT NOT NULL, 
	choice BIGINT NOT NULL, 
	PRIMARY KEY (lecture_id, poll, voter), 
	FOREIGN KEY(lecture_id) REFERENCES lectures (id) ON DELETE CASCADE
);
INSERT INTO "votes" VALUES('mccd4n',1,'104986ab213dcd0c7d62f961097dc15e',0);
INSERT INTO "votes" VALUES('mccd4n',1,'5116640f10dd183bbd9aead3328747e9',1);
INSERT INTO "votes" VALUES('mccd4n',1,'dd0f14359bc8bbc3bfebbe9e76b77244',1);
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
INSERT INTO "works" VALUES('36978927b3d6430a','6f42d301b6cf01f5',1.0,0,0,NULL,'',5,1,46884216,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\nx1 + x2 <= 4\n2x1 + 3x2 <= 12\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s1"}, "at": 1}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "at": 2}, {"kind": "pick", "move": null, "at": 3}, {"kind": "ending", "verdict": "unique", "numbers": {"(objective)": "12", "x1": "4", "x2": "0"}, "rounded": [], "typed": {"(objective)": "12", "x1": "4", "x2": "0"}, "at": 4}]','{"score": 1.0, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "ending", "score": 1.0}], "mistakes": []}');
INSERT INTO "works" VALUES('36978927b3d6430a','b72d901488886994',1.0,0,0,NULL,'',7,1,28756854,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 8x1 + 7x2\ns.t.\nx1 + 3x2 <= 19\n2x1 + 3x2 <= 23\n2x1 + x2 <= 19\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-8", "(z)|x2": "-7", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "3", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "19", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "23", "s3|x1": "2", "s3|x2": "1", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "19"}, "rounded": [], "typed": {"(z)|x1": "-8", "(z)|x2": "-7", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "3", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "19", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "23", "s3|x1": "2", "s3|x2": "1", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "19"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s3"}, "at": 1}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "-3", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "4", "(z)|(rhs)": "76", "s1|x1": "0", "s1|x2": "5/2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "-1/2", "s1|(rhs)": "19/2", "s2|x1": "0", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "-1", "s2|(rhs)": "4", "x1|x1": "1", "x1|x2": "1/2", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1/2", "x1|(rhs)": "19/2"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "-3", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "4", "(z)|(rhs)": "76", "s1|x1": "0", "s1|x2": "5/2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "-1/2", "s1|(rhs)": "19/2", "s2|x1": "0", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "-1", "s2|(rhs)": "4", "x1|x1": "1", "x1|x2": "1/2", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1/2", "x1|(rhs)": "19/2"}, "at": 2}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x2", "leaving": "s2"}, "at": 3}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "0", "(z)|s1": "0", "(z)|s2": "3/2", "(z)|s3": "5/2", "(z)|(rhs)": "82", "s1|x1": "0", "s1|x2": "0", "s1|s1": "1", "s1|s2": "-5/4", "s1|s3": "3/4", "s1|(rhs)": "9/2", "x2|x1": "0", "x2|x2": "1", "x2|s1": "0", "x2|s2": "1/2", "x2|s3": "-1/2", "x2|(rhs)": "2", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "-1/4", "x1|s3": "3/4", "x1|(rhs)": "17/2"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "0", "(z)|s1": "0", "(z)|s2": "3/2", "(z)|s3": "5/2", "(z)|(rhs)": "82", "s1|x1": "0", "s1|x2": "0", "s1|s1": "1", "s1|s2": "-5/4", "s1|s3": "3/4", "s1|(rhs)": "9/2", "x2|x1": "0", "x2|x2": "1", "x2|s1": "0", "x2|s2": "1/2", "x2|s3": "-1/2", "x2|(rhs)": "2", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "-1/4", "x1|s3": "3/4", "x1|(rhs)": "17/2"}, "at": 4}, {"kind": "pick", "move": null, "at": 5}, {"kind": "ending", "verdict": "unique", "numbers": {"(objective)": "82", "x1": "17/2", "x2": "2"}, "rounded": [], "typed": {"(objective)": "82", "x1": "17/2", "x2": "2"}, "at": 6}]','{"score": 1.0, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "fill", "score": 1.0}, {"step": 2, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "ending", "score": 1.0}], "mistakes": []}');
INSERT INTO "works" VALUES('36978927b3d6430a','ac48de174b29fec5',1.0,0,0,NULL,'',20,1,1706478018,'{"format": 1, "kind": "working", "prompt": "", "problem": "transportation\n, D1, D2, D3, supply\nS1, 8, 7, 14, 15\nS2, 2, 7, 12, 35\nS3, 14, 3, 6, 55\ndemand, 45, 15, 45\n", "method": "transportation", "options": {"start": "northwest", "reduced-cost": "c-u-v"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"dummy-source": "0", "dummy-destination": "0", "basic-cells": "5"}, "rounded": [], "typed": {"dummy-source": "0", "dummy-destination": "0", "basic-cells": "5"}, "at": 0}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S1->D1"}, "at": 1}, {"kind": "fill", "numbers": {"amount:S1->D1": "15"}, "rounded": [], "typed": {"amount:S1->D1": "15"}, "at": 2}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S2->D1"}, "at": 3}, {"kind": "fill", "numbers": {"amount:S2->D1": "30"}, "rounded": [], "typed": {"amount:S2->D1": "30"}, "at": 4}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S2->D2"}, "at": 5}, {"kind": "fill", "numbers": {"amount:S2->D2": "5"}, "rounded": [], "typed": {"amount:S2->D2": "5"}, "at": 6}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S3->D2"}, "at": 7}, {"kind": "fill", "numbers": {"amount:S3->D2": "10"}, "rounded": [], "typed": {"amount:S3->D2": "10"}, "at": 8}, {"kind": "fill", "numbers": {"amount:S3->D3": "45"}, "rounded": [], "typed": {"amount:S3->D3": "45"}, "at": 9}, {"kind": "fill", "numbers": {"u:S2": "-6", "u:S3": "-10", "v:D1": "8", "v:D2": "13", "v:D3": "16"}, "rounded": [], "typed": {"u:S2": "-6", "u:S3": "-10", "v:D1": "8", "v:D2": "13", "v:D3": "16"}, "at": 10}, {"kind": "fill", "numbers": {"reduced:S1->D2": "-6", "reduced:S1->D3": "-2", "reduced:S2->D3": "2", "reduced:S3->D1": "16"}, "rounded": [], "typed": {"reduced:S1->D2": "-6", "reduced:S1->D3": "-2", "reduced:S2->D3": "2", "reduced:S3->D1": "16"}, "at": 11}, {"kind": "pick", "move": {"kind": "enter-cell", "cell": "S1->D2"}, "at": 12}, {"kind": "pick", "move": {"kind": "close-loop", "cells": ["S1->D2", "S1->D1", "S2->D1", "S2->D2"]}, "at": 13}, {"kind": "pick", "move": {"kind": "leave-cell", "cell": "S2->D2"}, "at": 14}, {"kind": "fill", "numbers": {"amount:S1->D1": "10", "amount:S1->D2": "5", "amount:S2->D1": "35"}, "rounded": [], "typed": {"amount:S1->D1": "10", "amount:S1->D2": "5", "amount:S2->D1": "35"}, "at": 15}, {"kind": "fill", "numbers": {"u:S2": "-6", "u:S3": "-4", "v:D1": "8", "v:D2": "7", "v:D3": "10"}, "rounded": [], "typed": {"u:S2": "-6", "u:S3": "-4", "v:D1": "8", "v:D2": "7", "v:D3": "10"}, "at": 16}, {"kind": "fill", "numbers": {"reduced:S1->D3": "4", "reduced:S2->D2": "6", "reduced:S2->D3": "8", "reduced:S3->D1": "10"}, "rounded": [], "typed": {"reduced:S1->D3": "4", "reduced:S2->D2": "6", "reduced:S2->D3": "8", "reduced:S3->D1": "10"}, "at": 17}, {"kind": "pick", "move": null, "at": 18}, {"kind": "ending", "verdict": "optimal", "numbers": {"(objective)": "485"}, "rounded": [], "typed": {"(objective)": "485"}, "at": 19}]','{"score": 1.0, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "fill", "score": 1.0}, {"step": 2, "asked": "pick", "score": 1.0}, {"step": 3, "asked": "fill", "score": 1.0}, {"step": 3, "asked": "pick", "score": 1.0}, {"step": 4, "asked": "fill", "score": 1.0}, {"step": 5, "asked": "fill", "score": 1.0}, {"step": 6, "asked": "fill", "score": 1.0}, {"step": 7, "asked": "fill", "score": 1.0}, {"step": 7, "asked": "pick", "score": 1.0}, {"step": 8, "asked": "pick", "score": 1.0}, {"step": 9, "asked": "pick", "score": 1.0}, {"step": 10, "asked": "fill", "score": 1.0}, {"step": 11, "asked": "fill", "score": 1.0}, {"step": 12, "asked": "fill", "score": 1.0}, {"step": 12, "asked": "pick", "score": 1.0}, {"step": 12, "asked": "ending", "score": 1.0}], "mistakes": []}');
INSERT INTO "works" VALUES('5d5300e49e968d54','9eb4e34b1f6e1033',0.0,0,1,NULL,'',1,1,266312432,'{"format": 1, "kind": "text", "prompt": "Why?", "problem": ""}','[{"kind": "text", "text": "Because the ratio test keeps every variable nonnegative."}]','{"score": 0.0, "hints": 0, "needs_teacher": true, "parts": [{"step": 0, "asked": "text", "score": 0.0}], "mistakes": []}');
INSERT INTO "works" VALUES('5d5300e49e968d54','e57796fa73b13e32',1.0,0,0,NULL,'',1,1,1928786102,'{"format": 1, "kind": "model", "prompt": "Make the most of x1.", "problem": "max z = 7x1\ns.t.\nx1 <= 4321\nx1 >= 0\n"}','[{"kind": "model", "text": "max z = 7x1\ns.t.\nx1 <= 4321\nx1 >= 0"}]','{"score": 1.0, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "model", "score": 1.0}], "mistakes": []}');
INSERT INTO "works" VALUES('5eb0fe77c1ebe144','6f42d301b6cf01f5',0.75,0,0,NULL,'',5,1,1138885841,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\nx1 + x2 <= 4\n2x1 + 3x2 <= 12\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s1"}, "at": 1}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "1", "(z)|s1": "3", "(z)|s2": "0", "(z)|(rhs)": "12", "x1|x1": "1", "x1|x2": "1", "x1|s1": "1", "x1|s2": "0", "x1|(rhs)": "4", "s2|x1": "0", "s2|x2": "1", "s2|s1": "-2", "s2|s2": "1", "s2|(rhs)": "4"}, "at": 2}, {"kind": "pick", "move": null, "at": 3}, {"kind": "ending", "verdict": "infeasible", "numbers": {}, "rounded": [], "typed": {}, "at": 4}]','{"score": 0.75, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "ending", "score": 0.0}], "mistakes": [{"step": 1, "row": null, "column": null, "kind": "wrong-ending", "message": "That is not how it ends. There is one optimum."}]}');
INSERT INTO "works" VALUES('5eb0fe77c1ebe144','b72d901488886994',8.18181818181818232282e-01,0,0,NULL,'',7,1,1067473740,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\n2x1 + 2x2 <= 8\nx1 + 2x2 <= 12\nx1 <= 1\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "2", "s1|x2": "2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "8", "s2|x1": "1", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "12", "s3|x1": "1", "s3|x2": "0", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "1"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "0", "(z)|(rhs)": "0", "s1|x1": "2", "s1|x2": "2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "0", "s1|(rhs)": "8", "s2|x1": "1", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "0", "s2|(rhs)": "12", "s3|x1": "1", "s3|x2": "0", "s3|s1": "0", "s3|s2": "0", "s3|s3": "1", "s3|(rhs)": "1"}, "at": 0}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x1", "leaving": "s3"}, "at": 1}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "3", "(z)|(rhs)": "3", "s1|x1": "0", "s1|x2": "2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "-2", "s1|(rhs)": "6", "s2|x1": "0", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "-1", "s2|(rhs)": "11", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1", "x1|(rhs)": "1"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|s3": "3", "(z)|(rhs)": "3", "s1|x1": "0", "s1|x2": "2", "s1|s1": "1", "s1|s2": "0", "s1|s3": "-2", "s1|(rhs)": "6", "s2|x1": "0", "s2|x2": "2", "s2|s1": "0", "s2|s2": "1", "s2|s3": "-1", "s2|(rhs)": "11", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1", "x1|(rhs)": "1"}, "at": 2}, {"kind": "pick", "move": {"kind": "pivot", "entering": "x2", "leaving": "s1"}, "at": 3}, {"kind": "fill", "numbers": {"(z)|x1": "0", "(z)|x2": "0", "(z)|s1": "1", "(z)|s2": "0", "(z)|s3": "1", "(z)|(rhs)": "9", "x2|x1": "0", "x2|x2": "1", "x2|s1": "1/2", "x2|s2": "0", "x2|s3": "-1", "x2|(rhs)": "3", "s2|x1": "0", "s2|x2": "0", "s2|s1": "-1", "s2|s2": "1", "s2|s3": "1", "s2|(rhs)": "5", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1", "x1|(rhs)": "1"}, "rounded": [], "typed": {"(z)|x1": "0", "(z)|x2": "0", "(z)|s1": "1", "(z)|s2": "0", "(z)|s3": "1", "(z)|(rhs)": "9", "x2|x1": "0", "x2|x2": "1", "x2|s1": "1/2", "x2|s2": "0", "x2|s3": "-1", "x2|(rhs)": "3", "s2|x1": "0", "s2|x2": "0", "s2|s1": "-1", "s2|s2": "1", "s2|s3": "1", "s2|(rhs)": "5", "x1|x1": "1", "x1|x2": "0", "x1|s1": "0", "x1|s2": "0", "x1|s3": "1", "x1|(rhs)": "1"}, "at": 4}, {"kind": "pick", "move": null, "at": 5}, {"kind": "ending", "verdict": "infeasible", "numbers": {}, "rounded": [], "typed": {}, "at": 6}]','{"score": 0.8181818181818182, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "fill", "score": 1.0}, {"step": 2, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "ending", "score": 0.0}], "mistakes": [{"step": 2, "row": null, "column": null, "kind": "wrong-ending", "message": "That is not how it ends. There is one optimum."}]}');
INSERT INTO "works" VALUES('5eb0fe77c1ebe144','ac48de174b29fec5',0.9375,0,0,NULL,'',20,1,1492951796,'{"format": 1, "kind": "working", "prompt": "", "problem": "transportation\n, D1, D2, D3, supply\nS1, 4, 14, 2, 55\nS2, 14, 8, 14, 45\nS3, 15, 11, 3, 35\ndemand, 105, 25, 5\n", "method": "transportation", "options": {"start": "northwest", "reduced-cost": "c-u-v"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"dummy-source": "0", "dummy-destination": "0", "basic-cells": "5"}, "rounded": [], "typed": {"dummy-source": "0", "dummy-destination": "0", "basic-cells": "5"}, "at": 0}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S1->D1"}, "at": 1}, {"kind": "fill", "numbers": {"amount:S1->D1": "55"}, "rounded": [], "typed": {"amount:S1->D1": "55"}, "at": 2}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S2->D1"}, "at": 3}, {"kind": "fill", "numbers": {"amount:S2->D1": "45"}, "rounded": [], "typed": {"amount:S2->D1": "45"}, "at": 4}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S3->D1"}, "at": 5}, {"kind": "fill", "numbers": {"amount:S3->D1": "5"}, "rounded": [], "typed": {"amount:S3->D1": "5"}, "at": 6}, {"kind": "pick", "move": {"kind": "allocate", "cell": "S3->D2"}, "at": 7}, {"kind": "fill", "numbers": {"amount:S3->D2": "25"}, "rounded": [], "typed": {"amount:S3->D2": "25"}, "at": 8}, {"kind": "fill", "numbers": {"amount:S3->D3": "5"}, "rounded": [], "typed": {"amount:S3->D3": "5"}, "at": 9}, {"kind": "fill", "numbers": {"u:S2": "10", "u:S3": "11", "v:D1": "4", "v:D2": "0", "v:D3": "-8"}, "rounded": [], "typed": {"u:S2": "10", "u:S3": "11", "v:D1": "4", "v:D2": "0", "v:D3": "-8"}, "at": 10}, {"kind": "fill", "numbers": {"reduced:S1->D2": "14", "reduced:S1->D3": "10", "reduced:S2->D2": "-2", "reduced:S2->D3": "12"}, "rounded": [], "typed": {"reduced:S1->D2": "14", "reduced:S1->D3": "10", "reduced:S2->D2": "-2", "reduced:S2->D3": "12"}, "at": 11}, {"kind": "pick", "move": {"kind": "enter-cell", "cell": "S2->D2"}, "at": 12}, {"kind": "pick", "move": {"kind": "close-loop", "cells": ["S2->D2", "S2->D1", "S3->D1", "S3->D2"]}, "at": 13}, {"kind": "pick", "move": {"kind": "leave-cell", "cell": "S3->D2"}, "at": 14}, {"kind": "fill", "numbers": {"amount:S2->D1": "20", "amount:S2->D2": "25", "amount:S3->D1": "30"}, "rounded": [], "typed": {"amount:S2->D1": "20", "amount:S2->D2": "25", "amount:S3->D1": "30"}, "at": 15}, {"kind": "fill", "numbers": {"u:S2": "10", "u:S3": "11", "v:D1": "4", "v:D2": "-2", "v:D3": "-8"}, "rounded": [], "typed": {"u:S2": "10", "u:S3": "11", "v:D1": "4", "v:D2": "-2", "v:D3": "-8"}, "at": 16}, {"kind": "fill", "numbers": {"reduced:S1->D2": "16", "reduced:S1->D3": "10", "reduced:S2->D3": "12", "reduced:S3->D2": "2"}, "rounded": [], "typed": {"reduced:S1->D2": "16", "reduced:S1->D3": "10", "reduced:S2->D3": "12", "reduced:S3->D2": "2"}, "at": 17}, {"kind": "pick", "move": null, "at": 18}, {"kind": "ending", "verdict": "infeasible", "numbers": {}, "rounded": [], "typed": {}, "at": 19}]','{"score": 0.9375, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}, {"step": 0, "asked": "pick", "score": 1.0}, {"step": 1, "asked": "fill", "score": 1.0}, {"step": 1, "asked": "pick", "score": 1.0}, {"step": 2, "asked": "fill", "score": 1.0}, {"step": 2, "asked": "pick", "score": 1.0}, {"step": 3, "asked": "fill", "score": 1.0}, {"step": 3, "asked": "pick", "score": 1.0}, {"step": 4, "asked": "fill", "score": 1.0}, {"step": 5, "asked": "fill", "score": 1.0}, {"step": 6, "asked": "fill", "score": 1.0}, {"step": 7, "asked": "fill", "score": 1.0}, {"step": 7, "asked": "pick", "score": 1.0}, {"step": 8, "asked": "pick", "score": 1.0}, {"step": 9, "asked": "pick", "score": 1.0}, {"step": 10, "asked": "fill", "score": 1.0}, {"step": 11, "asked": "fill", "score": 1.0}, {"step": 12, "asked": "fill", "score": 1.0}, {"step": 12, "asked": "pick", "score": 1.0}, {"step": 12, "asked": "ending", "score": 0.0}], "mistakes": [{"step": 12, "row": null, "column": null, "kind": "wrong-ending", "message": "That is not how it ends. There is an optimum."}]}');
INSERT INTO "works" VALUES('728aa8247309f666','6f42d301b6cf01f5',0.25,0,0,NULL,'',1,0,192863359,'{"format": 1, "kind": "working", "prompt": "", "problem": "max z = 3x1 + 2x2\ns.t.\nx1 + x2 <= 4\n2x1 + 3x2 <= 12\nx1, x2 >= 0\n", "method": "simplex", "options": {"rule": "dantzig", "first-basis": "artificial"}, "rule_binds": false, "decimals": false}','[{"kind": "fill", "numbers": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "rounded": [], "typed": {"(z)|x1": "-3", "(z)|x2": "-2", "(z)|s1": "0", "(z)|s2": "0", "(z)|(rhs)": "0", "s1|x1": "1", "s1|x2": "1", "s1|s1": "1", "s1|s2": "0", "s1|(rhs)": "4", "s2|x1": "2", "s2|x2": "3", "s2|s1": "0", "s2|s2": "1", "s2|(rhs)": "12"}, "at": 0}]','{"score": 0.25, "hints": 0, "needs_teacher": false, "parts": [{"step": 0, "asked": "fill", "score": 1.0}], "mistakes": []}');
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
